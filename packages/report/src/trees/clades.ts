import type { Tree } from '@splitdiv/core/internal/diversity';
import { sort } from 'd3';
import { keptBranches } from './layout.js';

/** A branch with all that descends from it. */
export interface Clade {
  readonly node: number;
  /** By node: 1 for its own and those below. */
  readonly nodes: Uint8Array;
  readonly taxa: readonly number[];
}

export function cladeAt({ parent, taxon }: Tree, node: number): Clade {
  const nodes = new Uint8Array(parent.length);
  nodes[node] = 1;
  const taxa: number[] = [];
  for (let below = node; below >= 0; below--) {
    nodes[below] ||= nodes[parent[below]];
    if (nodes[below] && taxon[below] >= 0) taxa.push(taxon[below]);
  }
  return { node, nodes, taxa: taxa.reverse() };
}

/** The largest clades with no kept taxon, by the length that some other selection could keep of them, longest first. */
export function lostClades(tree: Tree, kept: Uint8Array, occurring: Uint8Array): { node: number; length: number }[] {
  const { parent, length } = tree;
  const root = parent.length - 1;
  const [isKept, occurs] = [kept, occurring].map((marks) => keptBranches(tree, marks, true));
  const lengths = new Float64Array(parent.length);
  const lost = [];
  for (let node = 0; node < root; node++) {
    if (isKept[node] || !occurs[node]) continue;
    lengths[node] += length[node];
    if (isKept[parent[node]] || parent[node] === root) lost.push({ node, length: lengths[node] });
    else lengths[parent[node]] += lengths[node];
  }
  return sort(lost, (clade) => -clade.length);
}
