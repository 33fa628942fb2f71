import { leastTotal } from '@splitdiv/core/internal/formulations';
import { FREE, roundingIn, rulesOf, type Fixing, type Problem } from '@splitdiv/core/internal/problem';
import type { Aim } from '../remainder/aim.js';
import { undecided, type Core } from '../remainder/remainder.js';
import type { CountRange } from '../remainder/subproblem.js';

export interface Consequences {
  readonly decided: Fixing;
  readonly counts: CountRange;
}

/** What follows at once from the aim, the count and the constraints; undefined when they cannot all be met. */
export function propagate(problem: Problem, core: Core, aim: Aim, given: CountRange): Consequences | undefined {
  const decided = undecided(core);
  const force = (unit: number, value: number): boolean => {
    if (decided[unit] === FREE) decided[unit] = value;
    return decided[unit] === value;
  };
  const most = Math.min(
    given.most,
    core.room,
    decided.length,
    aim.ceiling < Infinity ? mostAffordable(core, aim, decided) : Infinity,
  );
  if (aim.slack < 0 || most < Math.max(given.fewest, 0)) return undefined;
  if (most === 0) decided.fill(0);
  for (let unit = 0; unit < decided.length; unit++)
    if (core.profit[unit] > aim.slack && !force(unit, 1)) return undefined;

  for (const { units, coefficients, atLeast } of core.demands) {
    let spare = -atLeast;
    for (let at = 0; at < units.length; at++) spare += Math.max(coefficients[at], 0);
    spare += roundingIn(Math.abs(spare) + 2 * Math.abs(atLeast), units.length);
    if (spare < 0) return undefined;
    for (let at = 0; at < units.length; at++) {
      if (Math.abs(coefficients[at]) > spare && !force(units[at], coefficients[at] > 0 ? 1 : 0)) return undefined;
    }
  }

  const narrowing = rulesOf(problem).filter((rule) => rule.narrow);
  if (narrowing.length > 0) {
    const fixed = core.fixed.slice();
    if (!narrowing.every((rule) => rule.narrow?.(fixed, most))) return undefined;
    if (!core.units.every((unit, place) => fixed[unit] === FREE || force(place, fixed[unit]))) return undefined;
  }
  return { decided, counts: { fewest: Math.max(given.fewest, 0), most } };
}

/** The most units that fit under the ceiling, or -1. Those too dear to choose or to leave out are marked in `decided`. */
function mostAffordable({ costs }: Core, { ceiling }: Aim, decided: Fixing): number {
  const least = leastTotal(costs);
  let left = ceiling - least + 2 * costs.drift * (Math.abs(ceiling) + Math.abs(least));
  if (left < 0) return -1;
  const extra = costs.ifChosen.map((cost, unit) => cost - costs.ifLeft[unit]);
  for (let unit = 0; unit < extra.length; unit++)
    if (Math.abs(extra[unit]) > left) decided[unit] = extra[unit] > 0 ? 0 : 1;
  extra.sort();
  let count = 0;
  while (count < extra.length && (left -= Math.max(extra[count], 0)) >= 0) count++;
  return count;
}
