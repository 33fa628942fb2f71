import type { Tree } from '@splitdiv/core/internal/diversity';
import { greatestIndex } from 'd3';
import type { View } from '../view/view.js';
import { number, share } from '../words/numbers.js';
import { treeFromSplits } from './from-splits.js';

/** The tree to draw, and what it is. */
export function subjectOf({ document, data: { trees = [], splits } }: View): { tree: Tree; what?: string } | undefined {
  if (trees.length === 1) return { tree: trees[0] };
  if (trees.length > 1) {
    const index = greatestIndex(trees, ({ taxon }) => taxon.filter((tip) => tip >= 0).length) ?? 0;
    const what = `This is tree ${index + 1} of ${number(trees.length)}, the first with the most taxa. It is only an illustration: the diversity is measured over all the trees.`;
    return { tree: trees[index], what };
  }
  const found = splits && document.measure === 'split-diversity' && treeFromSplits(splits, document.rooted);
  if (!found) return undefined;
  const what = `The input is a split network. This tree holds its heaviest splits that do not conflict, ${share(found.share)} of the weight; the diversity is measured on all the splits.`;
  return { tree: found.tree, what };
}
