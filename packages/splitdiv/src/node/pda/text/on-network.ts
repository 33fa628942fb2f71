import { isByBudget, mostSets, wholeDiversity } from '../command/points.js';
import type { PdaSolution } from '../command/result.js';
import { percentOf, shown, THICK_RULE, THIN_RULE } from './format.js';
import { setLines } from './members.js';
import { rankingLines } from './ranking.js';
import type { Subject } from './subject.js';
import { limitOf, optimalIf, setsOf, spanOf, verdict } from './verdict.js';

const REMARKS = { optimal: '', feasible: '  not proved', infeasible: '  infeasible', unknown: '  not solved' } as const;

function countNote({ flags }: Subject): string[] {
  if (!flags['-all']) {
    return [
      'Note: One set is listed for each size or budget.',
      'Other sets may have the same score.',
      "To list them too, add '-all'.",
    ];
  }
  return [
    `Note: At most ${mostSets(flags)} sets are listed for each size or budget.`,
    'Where the last column above reaches that number,',
    'more sets may have the same score.',
    "To list more, raise '-lim'.",
  ];
}

function summaryLines(results: readonly PdaSolution[], subject: Subject): string[] {
  const whole = wholeDiversity(subject.dataset);
  const optimal = optimalIf(results);
  const rows = results.map((result) => {
    const { diversity, status } = result;
    const scores = diversity === null ? ['-', '-'] : [shown(diversity), percentOf(diversity, whole)];
    const count = String(setsOf(result).length).padStart(6);
    return [limitOf(result).padStart(6), ...scores.map((one) => one.padStart(10)), count].join(' ') + REMARKS[status];
  });
  return [
    `Summary of the PD-score and the number of ${optimal} PD-sets with the same `,
    `${optimal === 'optimal' ? optimal : 'best'} PD-score found.`,
    '',
    `${isByBudget(subject.flags) ? 'Budget' : 'Size-k'}   PD-score   %PD-score   #PD-sets`,
    ...rows,
    '',
    ...countNote(subject),
  ];
}

/** Groups each budget with the larger ones that are proved to gain nothing. Any other result stands alone. */
function withEquals(results: readonly PdaSolution[], { flags }: Subject): PdaSolution[][] {
  const groups: PdaSolution[][] = [];
  const folds = isByBudget(flags) && !('-pp' in flags);
  const isEqual = (first: PdaSolution, later: PdaSolution): boolean =>
    [first, later].every(({ status }) => status === 'optimal') &&
    first.diversity === later.diversity &&
    setsOf(first).length === setsOf(later).length &&
    Number(limitOf(first)) < Number(limitOf(later));
  for (const result of results) {
    const last = groups.at(-1);
    if (folds && last && isEqual(last[0], result)) last.push(result);
    else groups.push([result]);
  }
  return groups;
}

/** The report on a split network, or on a tree that PDA would turn into one. */
export function* networkLines(results: readonly PdaSolution[], subject: Subject): Generator<string> {
  const groups = withEquals(results, subject);
  const listed = groups.flatMap((group) => group.map(() => group[0]));
  yield* [...summaryLines(results, subject), ...THICK_RULE, ...rankingLines(listed, subject), ...THICK_RULE];
  yield `Detailed information of all taxa found in the ${optimalIf(results)} PD-sets`;
  if (results.length > 1) yield* [`with ${spanOf(results, subject)}`, ''];
  for (const [result, ...equals] of groups) {
    yield* [...THIN_RULE, verdict(result, subject), ...setLines(result, subject)];
    if (equals.length === 0) continue;
    const budgets = `${limitOf(equals[0])} -> ${limitOf(equals[equals.length - 1])}`;
    yield* ['', `For budget = ${budgets} the optimal PD score and PD sets`];
    yield `are identical to the case when budget = ${limitOf(result)}`;
  }
}
