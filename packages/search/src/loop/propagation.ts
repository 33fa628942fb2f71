import { FREE, type Fixing, type Problem } from '@splitdiv/core/internal/problem';
import { aimAt, type Aim } from '../remainder/aim.js';
import { selectionOf, undecided, type Remainder } from '../remainder/remainder.js';
import type { CountRange } from '../remainder/subproblem.js';
import type { Seeker } from '../state/state.js';

/** What follows at once from the aim, the count and the constraints. Propagators add to it. */
export class Propagation {
  readonly decided: Fixing;
  readonly fewest: number;
  most: number;

  constructor(
    readonly problem: Problem,
    readonly rest: Remainder,
    readonly aim: Aim,
    counts: CountRange,
  ) {
    this.decided = undecided(rest);
    this.fewest = Math.max(counts.fewest, 0);
    this.most = Math.min(counts.most, rest.room, rest.units.length);
  }

  get counts(): CountRange {
    return { fewest: this.fewest, most: this.most };
  }

  /** False when the unit is already decided the other way. */
  force(unit: number, value: number): boolean {
    if (this.decided[unit] === FREE) this.decided[unit] = value;
    return this.decided[unit] === value;
  }
}

/** Undefined when nothing is left to search. A remainder without units is first offered as it is. */
export function propagate(
  propagators: readonly ((propagation: Propagation) => boolean)[],
  seeker: Seeker,
  rest: Remainder,
  counts: CountRange,
): Propagation | undefined {
  const propagation = new Propagation(seeker.problem, rest, aimAt(seeker, rest), counts);
  if (!propagators.every((propagator) => propagator(propagation))) return undefined;
  if (rest.units.length > 0) return propagation;
  seeker.offer(selectionOf(rest, []));
  return undefined;
}
