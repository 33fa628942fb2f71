import { sumOf } from '@splitdiv/core/internal/util';
import { isByBudget, wholeDiversity } from '../command/points.js';
import type { PdaSolution } from '../command/result.js';
import { percentOf, shown } from './format.js';
import { isOnTree } from './header.js';
import { splitCount } from './members.js';
import type { Subject } from './subject.js';
import { limitName, limitOf, verdict } from './verdict.js';

function inputLines(subject: Subject): string[] {
  const { dataset, flags, written } = subject;
  const links = sumOf(dataset.foodWebs.map(({ web }) => web.items.length));
  const [species, splits, whole] = [written.taxonCount, splitCount(dataset), shown(wholeDiversity(dataset))];
  return [
    `Food Web  | # of species ${dataset.taxa.length}\t| # of links    ${links}\t| ${flags['-diet'] ? '' : 'non '}weighted \t|`,
    isOnTree(subject)
      ? `PhyloTree | # of species ${species}\t| # of branches ${splits}\t| ${dataset.rooted ? '' : 'un'}rooted \t| total PD ${whole}`
      : `SplitSys  | # of species ${species}\t| # of splits   ${splits}\t|\t\t| total SD ${whole}`,
  ];
}

function subsetLines(result: PdaSolution, subject: Subject): string[] {
  const { status, diversity, selected, diets = [] } = result;
  if (diversity === null) return [verdict(result, subject)];
  const diet = subject.flags['-diet'];
  const measure = isOnTree(subject) ? 'PD' : 'SD';
  const share = `constitutes ${percentOf(diversity, wholeDiversity(subject.dataset))}% of the total ${measure}`;
  const eaten = new Map(diets.map(({ predator, kept }) => [predator, `\t(${percentOf(kept, 1)}%)`]));
  const [rule, best] = ['-'.repeat(diet ? 50 : 29), status === 'optimal' ? 'Optimal' : 'Best found'];
  return [
    `${measure} of the ${best.toLowerCase()} subset: ${shown(diversity)} (${share})`,
    rule,
    ` ${best} subset of species  ${diet ? '(% of diet conserved) ' : ''}`,
    rule,
    ...selected.map((name) => ` ${diet && eaten.has(name) ? name.padEnd(30) + eaten.get(name) : name}`),
  ];
}

/** The report on a food web. */
export function* webLines(results: readonly PdaSolution[], subject: Subject): Generator<string> {
  const { flags } = subject;
  yield* ['', '------Results of biodiversity analysis'.padEnd(88, '-'), '', ...inputLines(subject)];
  for (const result of results) {
    yield* ['', `${isByBudget(flags) ? 'Budget    ' : 'SubsetSize'}| ${limitName(subject)} = ${limitOf(result)}`];
    yield* [`Constraint| ${flags['-diet'] ? `${flags['-diet']}%-` : 'naive '}viability`, ''];
    yield* subsetLines(result, subject);
  }
}
