import type { Tree } from '@splitdiv/core/internal/diversity';
import { nexusName } from '@splitdiv/core/internal/formats';
import type { Selection } from '@splitdiv/core/internal/problem';
import type { Dataset } from '@splitdiv/readers/internal/datasets';
import { shown } from './format.js';

interface Branch {
  readonly text: string;
  readonly length: number;
}

const label = (name: string): string => (/^[^\s()[\]',;:"]+$/.test(name) ? name : nexusName(name));

function joined(branches: readonly Branch[]): Branch {
  // Concatenation shares the parts' text, where `join` would copy it at each level of a deep tree.
  const inside = branches.reduce((text, one) => `${text}${text ? ',' : ''}${one.text}:${shown(one.length)}`, '');
  return { text: `(${inside})`, length: 0 };
}

/** The part of a tree that joins the chosen taxa, as Newick. Its lengths add up to their diversity. */
export function subtree(tree: Tree, { taxa, rooted, taxonWeights }: Dataset, selection: Selection): string {
  const below = new Map<number, Branch[]>();
  let weightOfOne = 0;
  tree.parent.forEach((parent, node) => {
    const taxon = tree.taxon[node];
    const branches = below.get(node) ?? [];
    if (taxon >= 0 && selection[taxon]) {
      weightOfOne = taxonWeights?.[taxon] ?? 0;
      branches.push({ text: label(taxa[taxon]), length: weightOfOne });
    }
    if (branches.length === 0) return;
    const { text, length } = branches.length === 1 ? branches[0] : joined(branches);
    const siblings = below.get(parent) ?? [];
    siblings.push({ text, length: length + tree.length[node] });
    below.set(parent, siblings);
  });
  const [top = { text: '()', length: 0 }] = below.get(-1) ?? [];
  if (!top.text.startsWith('(')) return `${joined([rooted ? top : { ...top, length: weightOfOne }]).text};`;
  return rooted && top.length > 0 ? `${top.text}:${shown(top.length)};` : `${top.text};`;
}
