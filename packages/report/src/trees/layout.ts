import type { Tree } from '@splitdiv/core/internal/diversity';

/** A branch. Depths run from 0 at the root to 1, and places count the drawn tips. */
export interface Branch {
  /** The node below it; of a chain of branches, the first. */
  readonly node: number;
  readonly state: number;
  readonly from: number;
  readonly to: number;
  readonly place: number;
  readonly parentPlace: number;
}

/** A drawn tip, which stands for a run of neighbouring tips when there are too many. */
export interface Tip {
  readonly node: number;
  readonly taxon: number;
  readonly state: number;
  readonly depth: number;
  readonly length: number;
  /** How many tips of its run are in each state. */
  readonly tally: readonly number[];
}

export interface TreeLayout {
  readonly branches: readonly Branch[];
  readonly tips: readonly Tip[];
  /** The branch length that a depth of 1 stands for. */
  readonly height: number;
}

/** How many of the marked taxa lie at or below each node. */
function countsBelow({ parent, taxon }: Tree, isMarked: (taxon: number) => number): Int32Array {
  const counts = taxon.map((tip) => (tip < 0 ? 0 : isMarked(tip)));
  for (let node = 0; node < parent.length - 1; node++) counts[parent[node]] += counts[node];
  return counts;
}

/** By node: 1 where the branch above it counts towards the diversity of the marked taxa. */
export function keptBranches(tree: Tree, marks: Uint8Array, rooted: boolean): Uint8Array {
  const counts = countsBelow(tree, (taxon) => marks[taxon]);
  const all = counts[counts.length - 1];
  return Uint8Array.from(counts, (count) => Number(count > 0 && (rooted || count < all)));
}

/** The tip nodes from one side of the drawing to the other, with the smaller clade first at each node. */
export function tipOrder(tree: Tree): number[] {
  const sizes = countsBelow(tree, () => 1);
  const children = Array.from(tree.parent, (): number[] => []);
  tree.parent.forEach((parent, node) => children[parent]?.push(node));
  const order: number[] = [];
  const waiting = [tree.parent.length - 1];
  for (let node = waiting.pop(); node !== undefined; node = waiting.pop()) {
    if (tree.taxon[node] >= 0) order.push(node);
    for (const child of children[node].sort((a, b) => sizes[b] - sizes[a])) waiting.push(child);
  }
  return order;
}

export interface Colouring {
  /** By node. */
  readonly branchStates: Uint8Array;
  /** By taxon. */
  readonly taxonStates: Uint8Array;
  readonly stateCount: number;
}

/** One tip for each of `most` runs: one in the rarest state, so that thinning does not hide the exceptions. */
function thinned(tree: Tree, order: readonly number[], { taxonStates, stateCount }: Colouring, most: number) {
  const stateOf = (node: number): number => taxonStates[tree.taxon[node]];
  const tallyOf = (nodes: readonly number[]): number[] => {
    const tally = new Array<number>(stateCount).fill(0);
    for (const node of nodes) tally[stateOf(node)]++;
    return tally;
  };
  const overall = tallyOf(order);
  const count = Math.min(most, order.length);
  return Array.from({ length: count }, (_, place) => {
    const run = order.slice(
      Math.floor((place * order.length) / count),
      Math.floor(((place + 1) * order.length) / count),
    );
    const node = run.reduce((rarest, other) => (overall[stateOf(other)] < overall[stateOf(rarest)] ? other : rarest));
    return { node, state: stateOf(node), tally: tallyOf(run) };
  });
}

/** Lays out at most `most` tips, without recursion. A chain of branches in one state becomes one branch. */
export function layOut(tree: Tree, order: readonly number[], colouring: Colouring, most: number): TreeLayout {
  const { parent, length, taxon } = tree;
  const root = parent.length - 1;
  const shown = thinned(tree, order, colouring, most);
  const first = new Float64Array(parent.length).fill(Infinity);
  const last = new Float64Array(parent.length).fill(-Infinity);
  shown.forEach(({ node }, place) => (first[node] = last[node] = place));
  const placeOf = (node: number): number => (first[node] + last[node]) / 2;
  const drawn = [...parent.keys()].filter((node) => {
    if (node === root || first[node] === Infinity) return false;
    first[parent[node]] = Math.min(first[parent[node]], placeOf(node));
    last[parent[node]] = Math.max(last[parent[node]], placeOf(node));
    return true;
  });
  const depth = new Float64Array(parent.length);
  for (const node of drawn.toReversed()) depth[node] = depth[parent[node]] + length[node];
  const height = depth.reduce((deepest, one) => Math.max(deepest, one)) || 1;

  const branches = new Map<number, Branch>();
  for (const node of drawn.toReversed()) {
    const up = parent[node];
    const state = colouring.branchStates[node];
    const above = branches.get(up);
    const continues = above?.state === state && first[up] === last[up];
    if (continues) branches.delete(up);
    const start = continues
      ? above
      : { node, state, from: depth[up] / height, place: placeOf(node), parentPlace: placeOf(up) };
    branches.set(node, { ...start, to: depth[node] / height });
  }
  const tips = shown.map((tip) => ({
    ...tip,
    taxon: taxon[tip.node],
    depth: depth[tip.node] / height,
    length: length[tip.node],
  }));
  return { branches: [...branches.values()], tips, height };
}
