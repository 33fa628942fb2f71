import { selectionOf } from '../../../problems/describe.js';
import type { PdaSolution } from '../command/result.js';
import { THIN_RULE } from './format.js';
import { setTitle } from './members.js';
import type { Subject } from './subject.js';
import { subtree } from './subtree.js';
import { optimalIf, spanOf, verdict } from './verdict.js';

/** The report on the choice of k taxa from a Newick tree. */
export function* treeLines(results: readonly PdaSolution[], subject: Subject): Generator<string> {
  const { dataset } = subject;
  const title = optimalIf(results) === 'optimal' ? 'Optimal' : 'Best found';
  if (results.length > 1) yield* [`${title} PD-sets with ${spanOf(results, subject)}`, ''];
  for (const [at, result] of results.entries()) {
    const { selected, diversity } = result;
    yield* [...(at > 0 ? THIN_RULE : []), verdict(result, subject)];
    if (diversity === null) continue;
    yield* [`${setTitle(result)} has ${selected.length} taxa:`, ...selected, ''];
    yield `Corresponding sub-tree${dataset.trees.length > 1 ? ' of the first tree' : ''}: `;
    yield subtree(dataset.trees[0], dataset, selectionOf(dataset, selected));
  }
}
