import { FREE, type Fixing } from '@splitdiv/core/internal/problem';
import type { Work } from '@splitdiv/core/internal/util';
import { canBranch } from './branch.js';
import { canMeetTargets, coverSize, restrict, type Cover } from './cover.js';
import { withCuts, withoutSlackCuts } from './cuts.js';
import { layoutOf } from './layout.js';
import { multipliersIn, multipliersOf, priced, type Multipliers } from './multipliers.js';
import { relax, type Relaxation } from './relaxation.js';
import { Simplex } from './simplex.js';

/** The share of the gap that a round of cuts must close to count. */
const LEAST_GAIN = 0.03;
const MOST_ROUNDS = 200;
const PASSES = 1000;
const STEPS_BETWEEN_YIELDS = 2_000_000;
const MOST_SIMPLEX_STEPS = 300_000_000;

/** A subproblem of a root cover, with its relaxation solved. */
export interface Core {
  /** Its first `ownTargets` targets are the root's, and the others are cuts. */
  readonly cover: Cover;
  readonly ownTargets: number;
  readonly relaxation: Relaxation;
  /** By unit of the root. The cover's units are the free ones, in order. */
  readonly fixed: Fixing;
}

export interface Effort {
  work: number;
}

export function rootCore(cover: Cover, relaxation: Relaxation): Core {
  return { cover, ownTargets: cover.targetCount, relaxation, fixed: new Int8Array(cover.weight.length).fill(FREE) };
}

/** The core with more of its units fixed; undefined when it then cannot meet the targets. */
export function* narrowed(core: Core, decided: Fixing, effort: Effort): Work<Core | undefined> {
  const cover = restrict(core.cover, decided);
  if (!canMeetTargets(cover)) return undefined;
  let next = 0;
  return {
    cover,
    ownTargets: cover.targets.filter((target) => target < core.ownTargets).length,
    relaxation: yield* solved(cover, multipliersIn(cover, core.cover, decided, core.relaxation), effort),
    fixed: core.fixed.map((value) => (value === FREE ? decided[next++] : value)),
  };
}

/** What every selection below the cutoff must do, because the opposite would raise the bound past it. */
const forcedUnits = ({ bound, reduced }: Relaxation, cutoff: number): Fixing =>
  Int8Array.from(reduced, (cost) => (bound + Math.abs(cost) < cutoff ? FREE : cost < 0 ? 1 : 0));

/**
 * Adds cuts until `patience` rounds in a row gain little, and fixes units as the bound allows.
 * Undefined when that shows that nothing costs less than the cutoff.
 */
export function* tightened(start: Core, cutoff: number, patience: number, effort: Effort): Work<Core | undefined> {
  let core: Core | undefined = start;
  for (let idle = 0, rounds = 0; core && core.relaxation.bound < cutoff;) {
    const forced = forcedUnits(core.relaxation, cutoff);
    if (forced.filter((value) => value !== FREE).length > forced.length / (idle < patience ? 8 : 30)) {
      core = yield* narrowed(core, forced, effort);
      continue;
    }
    const slim: Core = { ...core, ...withoutSlackCuts(core.cover, core.ownTargets, core.relaxation) };
    const cover =
      idle < patience && rounds++ < MOST_ROUNDS ? yield* withCuts(slim.cover, slim.relaxation.taken) : undefined;
    if (!cover) return slim;
    effort.work += 50 * coverSize(cover);
    const prices = new Float64Array(cover.targetCount);
    prices.set(slim.relaxation.prices);
    const relaxation = yield* solved(cover, { prices, flows: slim.relaxation.flows }, effort);
    const gain: number = (relaxation.bound - core.relaxation.bound) / (cutoff - core.relaxation.bound);
    idle = gain > LEAST_GAIN ? 0 : gain > -LEAST_GAIN ? idle + 1 : patience;
    if (gain > -LEAST_GAIN) core = { ...core, cover, relaxation };
  }
  return undefined;
}

function* solved(cover: Cover, start: Multipliers, effort: Effort): Work<Relaxation> {
  const relaxation = yield* canBranch(cover) ? relaxBySimplex(cover, start) : relax(cover, PASSES * coverSize(cover));
  effort.work += relaxation.work;
  return relaxation;
}

/** A vertex of the relaxation gives deeper cuts than the rough solution of `relax`. */
function* relaxBySimplex(cover: Cover, start: Multipliers): Work<Relaxation> {
  const layout = layoutOf(cover);
  const simplex = new Simplex(layout);
  simplex.start(cover, start);
  while (simplex.solve(Infinity, STEPS_BETWEEN_YIELDS) && simplex.work < MOST_SIMPLEX_STEPS) yield;
  const { prices, flows } = multipliersOf(cover, layout, simplex.multiplier);
  const taken = simplex.value.slice(0, layout.unitCount).map((value) => (value > 0 ? Math.min(1, value) : 0));
  return { ...priced(cover, prices, flows), prices, flows, taken, work: simplex.work + 10 * coverSize(cover) };
}
