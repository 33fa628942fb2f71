import { InputError, readDiversity } from '@splitdiv/core';
import { expect, it } from 'vitest';
import { splitsFromTrees } from '../dist/diversity/from-trees.js';
import { rerootAtNode } from '../dist/diversity/reroot.js';
import { diversityOf } from '../dist/diversity/score.js';
import { parseTreeFile } from '../dist/formats/tree-file.js';
import { dice, has, MEASURES, randomTree, range, scoreOf, weigher } from './support/random-diversity.js';

const TAXA = [...'abcdefg'];

function expectSameOnEverySet(splits, terms) {
  const sets = range(2 ** TAXA.length);
  const errors = sets.map((mask) => {
    const wanted = scoreOf(terms, mask);
    return (
      Math.abs(
        diversityOf(
          splits,
          TAXA.map((_, taxon) => Number(has(mask, taxon))),
        ) - wanted,
      ) / (wanted || 1)
    );
  });
  expect(Math.max(...errors)).toBeLessThan(1e-14);
}

it.each(Object.keys(MEASURES))('scores every set as the definition does: %s', (measure) => {
  for (const seed of range(30)) {
    const roll = dice(seed);
    const { splits, terms } = MEASURES[measure](roll, TAXA, weigher(roll, seed % 3 === 0));
    expectSameOnEverySet(splits, terms);
  }
});

it('keeps unrooted diversity wherever a tree is rooted', () => {
  for (const seed of range(10)) {
    const roll = dice(seed);
    const { tree, terms } = randomTree(roll, range(TAXA.length), weigher(roll, false));
    for (const node of range(tree.parent.length)) {
      expectSameOnEverySet(splitsFromTrees({ taxa: TAXA, trees: [rerootAtNode(tree, node)] }, false), terms(false));
    }
  }
});

it('merges a split that trees show from different roots', () => {
  const { labels, trees } = parseTreeFile('((a:1,b:1):1,(c:1,d:1):1);(a:1,b:1,(c:1,d:1):4);(d:1,(c:1,(b:1,a:1):3):0);');
  const { weight } = splitsFromTrees({ taxa: labels, trees }, false);
  expect([...weight].sort()).toEqual([1, 1, 1, 1, 3]);
});

it('counts the path to the root only when asked', () => {
  const text = '((a:1,b:2):4,c:8):16;';
  expect([false, true].map((rooted) => readDiversity(text, { rooted }).of(['a', 'b']))).toEqual([3, 7]);
});

it.each(['(a,b);', '(a:1,b:-1);', ''])('refuses %j', (text) => {
  expect(() => readDiversity(text)).toThrow(InputError);
});

it.each([
  ['(a:1,b:1);', /^$/],
  ['(plot:1:0.5,b:1);', /put the name in quotes/],
  [
    '#nexus begin taxa; taxlabels a b c d; end; begin splits; matrix 100 1, 100 2, 100 3, 100 4, 80 1 2; end;',
    /supports/,
  ],
])('passes on its doubts about %s', (text, warning) => expect(readDiversity(text).warnings.join()).toMatch(warning));

it('refuses a name that is not in the tree', () => {
  expect(() => readDiversity('(a:1,b:1);').of(['z'])).toThrow(/"z"/);
});
