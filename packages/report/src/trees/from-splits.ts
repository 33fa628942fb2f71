import { ONE_SIDED, taxaOfClade, type SplitSystem, type Tree } from '@splitdiv/core/internal/diversity';
import { upTo } from '@splitdiv/core/internal/util';

/** Splits tried times taxa, which bounds the time. */
const MOST_STEPS = 3e7;

/** Sets of taxa of which any two are nested or disjoint. Nodes below `taxonCount` are the taxa, and the next is the root. */
class Hierarchy {
  readonly parent: number[];
  readonly size: number[];
  readonly length: number[];

  constructor(taxonCount: number) {
    this.parent = [...new Array<number>(taxonCount).fill(taxonCount), -1];
    this.size = [...new Array<number>(taxonCount).fill(1), Infinity];
    this.length = new Array<number>(taxonCount + 1).fill(0);
  }

  /** Adds the set as a branch, if it conflicts with none that is there. */
  add(members: readonly number[], length: number): boolean {
    const inside = new Map<number, number>();
    const whole = [...members];
    for (const node of whole) {
      const up = this.parent[node];
      inside.set(up, (inside.get(up) ?? 0) + this.size[node]);
      if (inside.get(up) === this.size[up]) whole.push(up);
    }
    const tops = whole.filter((node) => inside.get(this.parent[node]) !== this.size[this.parent[node]]);
    const above = this.parent[tops[0]];
    if (tops.some((node) => this.parent[node] !== above)) return false;
    if (tops.length === 1) {
      this.length[tops[0]] += length;
      return true;
    }
    for (const node of tops) this.parent[node] = this.parent.length;
    this.parent.push(above);
    this.size.push(members.length);
    this.length.push(length);
    return true;
  }
}

/** The tree of a network's heaviest splits that do not conflict, and the share of the weight that it shows. */
export function treeFromSplits(splits: SplitSystem, rooted: boolean): { tree: Tree; share: number } | undefined {
  const { taxonCount, weight, side, universe } = splits;
  const own = [...weight.keys()]
    .filter((split) => rooted || universe[split] !== ONE_SIDED)
    .sort((a, b) => weight[b] - weight[a]);
  if (own.length === 0) return undefined;
  const everyTaxon = rooted ? upTo(taxonCount) : taxaOfClade(splits, universe[own[0]]);
  const hierarchy = new Hierarchy(taxonCount);
  let shown = 0;
  for (const split of own.slice(0, MOST_STEPS / taxonCount)) {
    const members = new Set(taxaOfClade(splits, side[split]));
    // Compatible splits nest once each is written as its smaller side, with one taxon to settle ties.
    const flips = !rooted && (2 * members.size - everyTaxon.length || Number(members.has(everyTaxon[0]))) > 0;
    if (hierarchy.add(flips ? everyTaxon.filter((taxon) => !members.has(taxon)) : [...members], weight[split]))
      shown += weight[split];
  }
  const inner = [...hierarchy.size.keys()].slice(taxonCount).sort((a, b) => hierarchy.size[a] - hierarchy.size[b]);
  const nodes = [...everyTaxon, ...inner];
  const renumbered = new Map(nodes.map((node, index) => [node, index]));
  const tree = {
    parent: Int32Array.from(nodes, (node) => renumbered.get(hierarchy.parent[node]) ?? -1),
    length: Float64Array.from(nodes, (node) => hierarchy.length[node]),
    taxon: Int32Array.from(nodes, (node) => (node < taxonCount ? node : -1)),
  };
  return { tree, share: shown / own.reduce((total, split) => total + weight[split], 0) };
}
