import { rulesOf, type Fixing, type Problem } from '@splitdiv/core/internal/problem';
import { transpose, upTo, type Work } from '@splitdiv/core/internal/util';
import { LowestShare } from '../coverage/lowest-share.js';
import { hasCoverage } from '../coverage/measure.js';
import { BranchAndBound } from '../loop/branch-and-bound.js';
import type { Node } from '../loop/plugin.js';
import { PseudoCosts } from '../loop/pseudo-costs.js';
import { Swapping } from '../moves/swapping.js';
import { Dominance } from '../remainder/dominance.js';
import { hasCorridors } from '../remainder/landscape.js';
import { targetRemainder } from '../remainder/open-remainder.js';
import { undecided, type Remainder } from '../remainder/remainder.js';
import { restrict } from '../remainder/restrict.js';
import { ANY_COUNT } from '../remainder/subproblem.js';
import { withinGap } from '../state/seekers.js';
import type { SearchState } from '../state/state.js';
import { searchDiversity, type SearchPlan } from './diversity-plan.js';
import { shareBranching } from './plugins.js';
import { offerFirst, Root } from './root.js';

/** After this much work, which is some seconds, a solver takes over unless the search looks likely to end. */
const FIRST_BRANCHING = 1e9;
const NARROW = 0.05;
/** The most units left to choose with which it does, by the gap. */
const FEW_CHOSEN = { narrow: 300, wide: 80 };

/** Whether the goal is the lowest share of several trees, each kept by presence alone, in any number of pieces. */
export const hasPlainShares = (problem: Problem): boolean =>
  problem.goal.kind === 'worst-case' && !hasCoverage(problem) && !hasCorridors(problem);

/** Starts from the greedy selection for the mean of the trees. Returns the rest of the work. */
export function* openWorstCase(state: SearchState, plan: SearchPlan): Work<Work> {
  yield* offerFirst(state);
  return searchWorstCase(state, plan);
}

export function* searchWorstCase(state: SearchState, plan: SearchPlan): Work {
  const { problem, cutoff } = state;
  const fixed = state.fixed.slice();
  const shares = yield* LowestShare.of(problem, fixed, cutoff);
  // The mean of the trees gives true bounds too, though weak ones.
  if (!shares && plan.branching === 'exhaustive') return yield* searchDiversity(state, yield* Root.open(state), plan);
  if (!shares || state.provedBy) return;
  // With more to beat, fewer second sides of splits are left out of the rows.
  const isOutdated = (): boolean => !shares.exact && !state.provedBy && state.cutoff > Math.max(1.1 * cutoff, 1e-6);
  const rest = withoutNeedless(problem, yield* swapFromBest(state, shares, fixed), shares);
  if (isOutdated()) return yield* searchWorstCase(state, plan);
  const root = yield* boundRoot(state, rest);
  if (isOutdated()) return yield* searchWorstCase(state, plan);
  if (!root || state.provedBy || plan.branching === 'none') return;

  const context = { seeker: withinGap(state, plan.gap), history: new PseudoCosts(problem), work: root.work };
  const loop = new BranchAndBound(context, shareBranching(), root.node);
  // A gap leaves selections unsearched that lie in no open node.
  if (plan.gap === 0) state.openParts = () => loop.parts;
  const record = (): void => {
    if (loop.isDone && context.seeker.cutoff === state.cutoff) state.prove('branch-and-bound');
    state.tighten(loop.bound, 'branch-and-bound');
  };
  while (!loop.isDone && context.work < FIRST_BRANCHING) {
    yield* loop.run(FIRST_BRANCHING / 20, record);
    if (isOutdated()) return yield* searchWorstCase(state, plan);
  }
  const chosen = root.node.rest.units.filter((unit) => state.best?.selection[unit]).length;
  const isFew = state.gap <= NARROW ? chosen <= FEW_CHOSEN.narrow : chosen <= FEW_CHOSEN.wide && shares.exact;
  const isPromising = isFew && state.gap < 1 && !isBlind(problem, rest);
  if (plan.branching === 'exhaustive' || isPromising) yield* loop.run(Infinity, record);
}

/** Returns the remainder. */
function* swapFromBest(state: SearchState, shares: LowestShare, fixed: Fixing): Work<Remainder> {
  const { problem, best } = state;
  const demands = rulesOf(problem).flatMap((rule) => rule.rows());
  const rest = { ...targetRemainder(problem, fixed, demands), coverage: shares };
  const chosen = upTo(rest.units.length).filter((unit) => best?.selection[rest.units[unit]]);
  yield* new Swapping(state, rest, shares).improve(chosen);
  return rest;
}

/** Drops the units that others outdo on every tree. */
function withoutNeedless(problem: Problem, rest: Remainder, { rows, exact }: LowestShare): Remainder {
  const byRows = { ...rest, rows, columns: transpose(rows, rest.units.length), exact };
  const decided = undecided(rest);
  for (const unit of new Dominance(problem, byRows, problem.goal.budget !== undefined).needless()) decided[unit] = 0;
  return restrict(rest, decided).rest;
}

/** Puts the first bound, and all that it fixes, into the state. Undefined once that is a proof. */
function* boundRoot(state: SearchState, whole: Remainder): Work<{ node: Node; work: number } | undefined> {
  const context = { seeker: state, history: new PseudoCosts(state.problem), work: 0 };
  const start = { rest: whole, counts: ANY_COUNT, bound: state.bound, depth: 0 };
  const bounded = yield* new BranchAndBound(context, shareBranching(), start).tighten(start);
  if (!bounded) return void state.prove('bound');
  const { rest, decided, counts, multipliers, bound } = bounded;
  state.tighten(bound);
  state.fixed.set(rest.fixed);
  decided.forEach((value, unit) => (state.fixed[rest.units[unit]] = value));
  yield;
  return { node: { rest, decided, counts, multipliers, bound, depth: 0 }, work: context.work };
}

/** The relaxation counts no border, and little of a constraint that only a full model expresses. */
const isBlind = (problem: Problem, { borders }: Remainder): boolean =>
  (borders.price.length > 0 && problem.goal.budget !== undefined) ||
  rulesOf(problem).some((rule) => rule.complete && !rule.narrow);
