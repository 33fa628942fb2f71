import { cladeCounts, ONE_SIDED, rerootAtNode, type SplitSystem, type Tree } from '@splitdiv/core/internal/diversity';
import {
  choosesTaxa,
  FREE,
  freeUnits,
  meetsTarget,
  smallestSelection,
  violations,
  type Fixing,
  type Problem,
  type Selection,
} from '@splitdiv/core/internal/problem';
import { listAt, listCount } from '@splitdiv/core/internal/util';
import type { SearchState } from '../state/state.js';

/**
 * Solves the problem if it is to choose taxa of equal cost from one tree, with no other constraint. There, adding
 * the taxon that gains most is optimal at every size, from any given start (Steel 2005; Pardi and Goldman 2005).
 */
export function solveGreedily(state: SearchState): void {
  const { problem, fixed } = state;
  const tree = isPlainTaxonChoice(problem, fixed) ? treeOf(problem.splits) : undefined;
  if (!tree) return;
  const order = greedyOrder(tree, fixed, problem.splits.universe[0] === ONE_SIDED);
  const firstOf = (count: number): Selection => {
    const selection = smallestSelection(fixed);
    for (const taxon of order.slice(0, count)) selection[taxon] = 1;
    return selection;
  };
  const count = state.minimising
    ? firstWhere(order.length, (size) => meetsTarget(problem, firstOf(size)))
    : firstWhere(order.length, (size) => violations(problem, firstOf(size + 1)).length > 0);
  state.offer(firstOf(count), true);
  state.prove('greedy');
}

/** The least number below `most` that passes a test which larger ones pass too; `most` if none does. */
function firstWhere(most: number, passes: (value: number) => boolean): number {
  let low = 0;
  while (low < most) {
    const middle = (low + most) >> 1;
    if (passes(middle)) most = middle;
    else low = middle + 1;
  }
  return low;
}

function isPlainTaxonChoice(problem: Problem, fixed: Fixing): boolean {
  const { goal, costs, splits } = problem;
  const free = freeUnits(fixed);
  return (
    goal.kind !== 'worst-case' &&
    problem.constraints.length === 0 &&
    !problem.boundary &&
    fixed.length >= splits.taxonCount &&
    choosesTaxa(problem) &&
    ((goal.kind === 'most-diversity' && goal.budget === undefined) ||
      free.every((unit) => costs[unit] === costs[free[0]]))
  );
}

/** The tree whose branches are the splits, if their clades nest as one. Node c is clade c, below one more for a root. */
function treeOf(splits: SplitSystem): Tree | undefined {
  const { taxonCount, clades, universe } = splits;
  if (splits.minorStates || universe.length === 0 || universe.some((clade) => clade !== universe[0])) return undefined;
  if (universe[0] !== ONE_SIDED && cladeCounts(splits, new Uint8Array(taxonCount).fill(1))[universe[0]] < taxonCount)
    return undefined;
  const root = listCount(clades);
  const parent = new Int32Array(root + 1).fill(root).fill(-1, root);
  for (let clade = taxonCount; clade < root; clade++) {
    for (const part of listAt(clades, clade)) {
      if (parent[part] !== root) return undefined;
      parent[part] = clade;
    }
  }
  const length = new Float64Array(root + 1);
  splits.weight.forEach((weight, split) => (length[splits.side[split]] += weight));
  return { parent, length, taxon: parent.map((_, node) => (node < taxonCount ? node : -1)) };
}

/** The free taxa, in the order in which greedy adds them. */
function greedyOrder(tree: Tree, fixed: Fixing, rooted: boolean): number[] {
  const byGain = (from: Tree): number[] => {
    const gains = gainsOf(from, fixed);
    return [...freeUnits(fixed)].sort((a, b) => gains[b] - gains[a]);
  };
  const isTip = (taxon: number): boolean => tree.taxon[taxon] === taxon;
  if (rooted) return byGain(tree);
  // Once one taxon is chosen, unrooted diversity is rooted diversity from that taxon.
  const chosen = fixed.findIndex((value, taxon) => value === 1 && isTip(taxon));
  if (chosen >= 0) return byGain(rerootAtNode(tree, chosen));
  // The taxon furthest from any point is an end of a longest path, which is the best pair.
  const end = byGain(tree).find(isTip);
  return end === undefined ? byGain(tree) : [end, ...byGain(rerootAtNode(tree, end)).filter((taxon) => taxon !== end)];
}

/** What each free taxon adds when its turn comes: a branch goes to the deepest free tip below it. */
function gainsOf({ parent, length, taxon }: Tree, fixed: Fixing): Float64Array {
  const gains = new Float64Array(fixed.length);
  const deepest = taxon.map((tip) => (tip >= 0 && fixed[tip] === FREE ? tip : -1));
  const kept = Uint8Array.from(taxon, (tip) => (tip >= 0 && fixed[tip] === 1 ? 1 : 0));
  for (let node = 0; node < parent.length - 1; node++) {
    const tip = deepest[node];
    const above = parent[node];
    if (kept[node]) kept[above] = 1;
    if (kept[node] || tip < 0) continue;
    gains[tip] += length[node];
    if (deepest[above] < 0 || gains[tip] > gains[deepest[above]]) deepest[above] = tip;
  }
  return gains;
}
