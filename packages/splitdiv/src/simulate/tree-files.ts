import { toDigits } from '@splitdiv/core/internal/util';
import { preorder, type SimulatedTree } from './trees.js';

export interface NewickOptions {
  /** Taxa to leave out, by index. Their branches go, and the rest keep their distances. */
  readonly missing?: ReadonlySet<number>;
  /** Writes a root of three children, which every program takes as unrooted. */
  readonly unrooted?: boolean;
}

/** A subtree's text, and its branch, which is not yet written. */
interface Clade {
  readonly text: string;
  readonly length: number;
  readonly children?: readonly Clade[];
}

const joined = (clades: readonly Clade[]): string =>
  // Adding strings shares their storage, where `join` would copy a ladder's text at every rung.
  clades.reduce((text, clade, at) => `${text}${at ? ',' : '('}${clade.text}:${toDigits(clade.length, 3)}`, '') + ')';

function withoutRoot([first, second]: readonly Clade[]): readonly Clade[] {
  const [inner, other] = first.children ? [first, second] : [second, first];
  return inner.children ? [...inner.children, { ...other, length: other.length + inner.length }] : [first, second];
}

export function newick(tree: SimulatedTree, { missing, unrooted }: NewickOptions = {}): string {
  const clades = new Array<Clade | undefined>(tree.length.length);
  for (const node of preorder(tree).reverse()) {
    const length = tree.length[node];
    if (node < tree.taxa.length) {
      if (!missing?.has(node)) clades[node] = { text: tree.taxa[node], length };
      continue;
    }
    const [left, right] = [clades[tree.left[node]], clades[tree.right[node]]];
    const only = left ?? right;
    if (left && right) clades[node] = { text: joined([left, right]), length, children: [left, right] };
    else if (only) clades[node] = { ...only, length: only.length + length };
  }
  const top = clades.at(-1)?.children;
  if (!top) throw new RangeError('A tree needs at least 2 tips.');
  return `${joined(unrooted ? withoutRoot(top) : top)};`;
}

/** One tree a line. */
export function* newickLines(trees: Iterable<SimulatedTree>, options?: NewickOptions): Generator<string> {
  for (const tree of trees) yield newick(tree, options);
}

/** Trees on the same taxa, with a TRANSLATE table, which halves the file. */
export function* nexusLines(taxa: readonly string[], trees: Iterable<SimulatedTree>): Generator<string> {
  const numbers = taxa.map((_, index) => String(index + 1));
  yield* ['#NEXUS', '[Simulated data]', 'BEGIN TREES;', 'TRANSLATE'];
  yield `${taxa.map((taxon, index) => `  ${numbers[index]} ${taxon}`).join(',\n')};`;
  let count = 0;
  for (const tree of trees) yield `TREE replicate${++count} = [&R] ${newick({ ...tree, taxa: numbers })}`;
  yield 'END;';
}
