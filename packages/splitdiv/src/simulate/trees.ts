import { upTo, type Random } from '@splitdiv/core/internal/util';
import { inventNames } from './names.js';
import { exponential, logNormal, normal, takeRandom } from './sampling.js';

/** A rooted binary tree. Node i below `taxa.length` is taxon i, and the last node is the root. */
export interface SimulatedTree {
  readonly taxa: readonly string[];
  /** The children of each inner node; -1 for tips. */
  readonly left: Int32Array;
  readonly right: Int32Array;
  /** Of the branch above each node. */
  readonly length: Float64Array;
}

type Shape = Omit<SimulatedTree, 'taxa'>;

const MEAN_BRANCH_LENGTH = 5;

/** Every node, parents first and tips from left to right. */
export function preorder({ left, right }: Shape): number[] {
  const order: number[] = [];
  const waiting = [left.length - 1];
  for (let node = waiting.pop(); node !== undefined; node = waiting.pop()) {
    order.push(node);
    if (left[node] >= 0) waiting.push(right[node], left[node]);
  }
  return order;
}

function emptyShape(tips: number): Shape {
  if (!Number.isInteger(tips) || tips < 2) throw new RangeError(`A tree needs at least 2 tips, not ${tips}.`);
  const nodes = 2 * tips - 1;
  const children = (): Int32Array => new Int32Array(nodes).fill(-1);
  return { left: children(), right: children(), length: new Float64Array(nodes) };
}

/** Names the tips from left to right, so that relatives share a genus. */
function named(random: Random, shape: Shape): SimulatedTree {
  const tips = preorder(shape).filter((node) => shape.left[node] < 0);
  const taxa = new Array<string>(tips.length);
  inventNames(random, tips.length).forEach((name, place) => (taxa[tips[place]] = name));
  return { ...shape, taxa };
}

/** A pure-birth tree, grown from the tips back to the root, with rates that vary between branches. */
export function randomTree(random: Random, tips: number): SimulatedTree {
  const { left, right, length } = emptyShape(tips);
  const age = new Float64Array(length.length);
  const lineages = upTo(tips);
  for (let node = tips; node < length.length; node++) {
    age[node] = age[node - 1] + (2 * MEAN_BRANCH_LENGTH * exponential(random)) / lineages.length;
    left[node] = takeRandom(random, lineages);
    right[node] = takeRandom(random, lineages);
    for (const child of [left[node], right[node]]) length[child] = (age[node] - age[child]) * logNormal(random, 0.3);
    lineages.push(node);
  }
  return named(random, { left, right, length });
}

/** The deepest tree there is: each inner node has a tip as a child. */
export function ladderTree(random: Random, tips: number): SimulatedTree {
  const { left, right, length } = emptyShape(tips);
  for (let node = tips; node < length.length; node++) {
    left[node] = node === tips ? 0 : node - 1;
    right[node] = node - tips + 1;
    for (const child of [left[node], right[node]]) length[child] = MEAN_BRANCH_LENGTH * exponential(random);
  }
  return named(random, { left, right, length });
}

/**
 * A tree such as a bootstrap replicate gives: lengths wobble, and short branches are resolved another way.
 * About `uncertainty / (1 + uncertainty)` of the inner branches get a nearest-neighbour interchange.
 */
export function perturbTree(random: Random, tree: SimulatedTree, uncertainty = 0.2): SimulatedTree {
  const [left, right] = [tree.left.slice(), tree.right.slice()];
  for (let parent = tree.taxa.length; parent < left.length; parent++) {
    for (const [near, far] of [
      [left, right],
      [right, left],
    ]) {
      const child = near[parent];
      if (left[child] < 0 || tree.length[child] >= uncertainty * MEAN_BRANCH_LENGTH * exponential(random)) continue;
      const side = random() < 0.5 ? left : right;
      [far[parent], side[child]] = [side[child], far[parent]];
    }
  }
  return { taxa: tree.taxa, left, right, length: tree.length.map((length) => length * logNormal(random, 0.15)) };
}

/** Made one at a time, so that any number can be written in constant memory. */
export function* bootstrapTrees(
  random: Random,
  tree: SimulatedTree,
  count: number,
  uncertainty?: number,
): Generator<SimulatedTree> {
  for (let made = 0; made < count; made++) yield perturbTree(random, tree, uncertainty);
}

/** Passes a value from the root down every branch, and gives each taxon's. */
export function evolve<T>(tree: SimulatedTree, atRoot: T, along: (value: T, relativeLength: number) => T): T[] {
  const values = new Array<T>(tree.length.length).fill(atRoot);
  for (const node of preorder(tree)) {
    if (tree.left[node] < 0) continue;
    for (const child of [tree.left[node], tree.right[node]]) {
      values[child] = along(values[node], tree.length[child] / MEAN_BRANCH_LENGTH);
    }
  }
  return values.slice(0, tree.taxa.length);
}

/** A trait under Brownian motion, in which relatives are alike. */
export const brownianTrait = (random: Random, tree: SimulatedTree): number[] =>
  evolve(tree, 0, (value, time) => value + Math.sqrt(time) * normal(random));
