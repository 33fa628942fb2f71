import { FREE, freeUnits, type Fixing, type Problem, type Selection } from '@splitdiv/core/internal/problem';
import type { Point } from '@splitdiv/core/internal/result';
import { listLength, upTo } from '@splitdiv/core/internal/util';
import type { Part } from '@splitdiv/search/internal/state';

/** How far a solve has come. If any selection is better than `best`, an optimal one lies in a part, within its bound. */
export interface Standing {
  readonly best?: Selection;
  readonly parts: readonly Part[];
  readonly solver: string;
  /** The method that last closed a part. */
  readonly provedBy?: string;
  /** Set when the solve went as far as it was asked to, with parts left. */
  readonly reached?: 'time-limit' | 'gap';
}

export const isSettled = ({ parts, reached }: Standing): boolean => parts.length === 0 || reached !== undefined;

/** Where one solve is kept as it goes. */
export interface Ledger {
  readonly earlier?: Standing;
  /** Selections from records whose parts cannot be used. They need not be valid. */
  readonly starts?: readonly Selection[];
  /** Set when other tasks have the other parts, so that one part around these would take in their work. */
  readonly isShare?: boolean;
  /** Returns a selection that another process has found, which need not be valid. */
  save(standing: Standing, isLast: boolean): Promise<Selection | undefined>;
}

export interface Journal {
  open(problem: Problem, point: Point): Promise<Ledger>;
}

/** The part that holds the bound back comes first. */
export const weakestFirst = ({ goal }: Problem, parts: readonly Part[]): Part[] =>
  parts.toSorted((a, b) => (Math.sign(a.bound - b.bound) || 0) * (goal.kind === 'least-cost' ? 1 : -1));

/** The units that one or more parts all fix the same way. */
export const fixedInAll = (parts: readonly Part[]): Fixing =>
  parts[0].fixed.map((value, unit) => (parts.every(({ fixed }) => fixed[unit] === value) ? value : FREE));

/**
 * Nodes that differ in a count or a clade can have fixings that hold one another. Solving each afresh would repeat
 * work, so the wider stands for both, with the weaker bound and no count.
 */
export function withoutNested({ goal, units }: Problem, parts: readonly Part[]): Part[] {
  const weaker = goal.kind === 'least-cost' ? Math.min : Math.max;
  const differing = upTo(units.length).filter((unit) =>
    parts.some(({ fixed }) => fixed[unit] !== parts[0].fixed[unit]),
  );
  const widestFirst = parts
    .map((part) => ({ ...part, decided: differing.filter((unit) => part.fixed[unit] !== FREE) }))
    .sort((a, b) => a.decided.length - b.decided.length);
  const kept: typeof widestFirst = [];
  for (const part of widestFirst) {
    const wider = kept.find(({ fixed, decided }) => decided.every((unit) => fixed[unit] === part.fixed[unit]));
    if (wider) wider.bound = weaker(wider.bound, part.bound);
    else kept.push(part);
  }
  return kept.map(({ fixed, bound }) => ({ fixed, bound }));
}

/** At least `count` parts, while units are left to fix both ways. Those that matter most to `best` are fixed first. */
export function dividedInto(count: number, problem: Problem, standing: Standing): Standing {
  const { best } = standing;
  const weight = (unit: number): number =>
    problem.goal.kind === 'least-cost' ? problem.costs[unit] : listLength(problem.holdings, unit);
  const outweighs = (a: number, b: number): boolean => ((best ? best[a] - best[b] : 0) || weight(a) - weight(b)) > 0;
  const queue = weakestFirst(problem, standing.parts);
  const indivisible: Part[] = [];
  while (queue.length > 0 && queue.length + indivisible.length < count) {
    const [part] = queue.splice(0, 1);
    const free = freeUnits(part.fixed);
    const unit = free.reduce((found, other) => (outweighs(other, found) ? other : found), free[0]);
    if (free.length === 0) indivisible.push(part);
    else queue.push(...[1, 0].map((value) => ({ ...part, fixed: part.fixed.with(unit, value) })));
  }
  return { ...standing, parts: [...queue, ...indivisible] };
}
