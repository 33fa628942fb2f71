import { cladeCounts, keepsSplit } from '@splitdiv/core/internal/diversity';
import { rulesOf, type Problem, type Selection } from '@splitdiv/core/internal/problem';
import { listAt, listCount, markedIn, marksAt, Sum, sumOf, type Work } from '@splitdiv/core/internal/util';
import { hasCoverage } from '../coverage/measure.js';
import { greedyOnClades } from '../moves/greedy-order.js';
import { openSearch } from '../state/open.js';
import { hasAmountTargets } from '../state/restate.js';
import type { SearchState } from '../state/state.js';
import { Root } from './root.js';

/** A split is taken for granted while this many chosen units keep it, each by itself. */
const DEEP = 3;
const FEWEST_OCCURRENCES = 2e5;
/** With fewer units to choose, deep splits decide more, and the bound soon fixes most units anyway. */
const FEWEST_CHOSEN = 40;
const MOST_CLADE_VISITS = 2e8;
const MOST_ROUNDS = 8;
/** A few seconds. */
const BRANCHING = 3e9;
/** Beyond this gap, a better selection is worth more than branching. */
const WIDE_GAP = 0.005;

/** Whether its value is only a matter of which splits are kept, and its tree is one that the simplex method suits. */
export const canBeLightened = (problem: Problem): boolean =>
  problem.goal.kind !== 'worst-case' &&
  !(problem.boundary && problem.blm > 0) &&
  !hasCoverage(problem) &&
  !problem.minimumAmounts &&
  !hasAmountTargets(problem) &&
  rulesOf(problem).every((rule) => !rule.complete);

export const suitsLightSearch = (problem: Problem): boolean =>
  problem.holdings.items.length >= FEWEST_OCCURRENCES && canBeLightened(problem);

/** By split: how many of the chosen units keep it alone. */
function* depthsOf({ splits, holdings, taxa }: Problem, selection: Selection): Work<Int32Array> {
  const depths = new Int32Array(splits.weight.length);
  for (const unit of markedIn(selection)) {
    const counts = cladeCounts(splits, marksAt(listAt(holdings, unit), taxa.length));
    for (let split = 0; split < depths.length; split++) if (keepsSplit(splits, counts, split)) depths[split]++;
    yield;
  }
  return depths;
}

/** The problem in which the marked splits are kept whatever is chosen. No selection is worth less in it. */
export function granting(problem: Problem, granted: Uint8Array): Problem {
  const { weight, base = 0 } = problem.splits;
  // A plain sum of many equal weights can drift by more than a target may be missed.
  const given = new Sum();
  given.add(base);
  for (const split of markedIn(granted)) given.add(weight[split]);
  const left = weight.map((own, split) => (granted[split] ? 0 : own));
  return { ...problem, splits: { ...problem.splits, weight: left, base: given.value } };
}

/** Does work on the lighter problem. Its selections are offered to the true one, where its bounds hold too. */
function* mirrored<Result>(state: SearchState, light: SearchState, work: Work<Result>): Work<Result | undefined> {
  for (let offered: unknown; !state.provedBy; yield) {
    const step = work.next();
    if (light.best && light.best !== offered) state.offer((offered = light.best).selection);
    if (light.provedBy && !light.best) state.prove(light.provedBy);
    state.tighten(light.bound, light.provedBy);
    if (step.done) return step.value;
  }
  return undefined;
}

/**
 * Most entries of a large problem lie in the rows of deep branches, which every good selection keeps many times over.
 * This searches without them, and takes back those that a selection then loses. It leaves the rest to the next method.
 */
export function* openLight(state: SearchState, gap: number): Work<Work | undefined> {
  const guide = yield* greedyOnClades(state);
  state.offer(guide);
  const count = sumOf(guide);
  const isWorthwhile = count > FEWEST_CHOSEN && count * listCount(state.problem.splits.clades) <= MOST_CLADE_VISITS;
  return isWorthwhile ? searchLight(state, guide, gap) : undefined;
}

function* stepsOn(root: Root, light: SearchState, gap: number): Generator<Work> {
  yield root.shrink(1);
  for (let effort = 2; effort <= 4 && light.gap > WIDE_GAP; effort *= 2) yield root.shrink(effort);
  for (const effort of [4, 8]) {
    yield root.branch(BRANCHING, gap);
    yield root.shrink(effort);
  }
}

export function* searchLight(state: SearchState, guide: Selection, gap: number, deep = DEEP): Work {
  const { problem } = state;
  const granted = Uint8Array.from(yield* depthsOf(problem, guide), (depth) => Number(depth >= deep));
  /** Returns whether a granted split was lost, and so taken back. */
  function* tryGranted(): Work<boolean> {
    const light = openSearch(granting(problem, granted), state.best ? [state.best.selection] : []);
    light.fixed.set(state.fixed);
    light.crew = state.crew;
    const root = yield* mirrored(state, light, Root.open(light));
    let checked: unknown;
    for (const work of root ? stepsOn(root, light, gap) : []) {
      yield* mirrored(state, light, work);
      if (!light.best || state.provedBy) return false;
      if (light.best === checked) continue;
      const depths = yield* depthsOf(problem, (checked = light.best).selection);
      if (granted.every((is, split) => !is || depths[split] > 0)) continue;
      depths.forEach((depth, split) => (granted[split] &= Number(depth >= deep)));
      return true;
    }
    return false;
  }
  for (let round = 0; round < MOST_ROUNDS && (yield* tryGranted()); round++);
}
