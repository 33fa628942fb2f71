import { isByBudget } from '../command/points.js';
import type { PdaSolution } from '../command/result.js';
import { inFull, shown } from './format.js';
import type { Subject } from './subject.js';

/** What headings call the sets. The word "optimal" is in a report only after a proof. */
export const optimalIf = (results: readonly PdaSolution[]): string =>
  results.some(({ status }) => status === 'optimal') &&
  results.every(({ status }) => status === 'optimal' || status === 'infeasible')
    ? 'optimal'
    : 'best found';

export const limitName = ({ flags }: Subject): string => (isByBudget(flags) ? 'budget' : 'k');

export function limitOf({ point, cost }: PdaSolution): string {
  const limit = point.size ?? point.budget ?? cost;
  return limit === null ? '-' : inFull(limit);
}

/** Such as `k = 2 to 5`. */
export const spanOf = (results: readonly PdaSolution[], subject: Subject): string =>
  `${limitName(subject)} = ${limitOf(results[0])} to ${limitOf(results[results.length - 1])}`;

export const setsOf = ({ selected, diversity, alternatives = [] }: PdaSolution): (readonly string[])[] =>
  diversity === null ? [] : [selected, ...alternatives.map((other) => other.selected)];

/** The line that gives the score. */
export function verdict(result: PdaSolution, subject: Subject): string {
  const { status, diversity, leastCost, reasons = [] } = result;
  const start = `For ${leastCost && diversity === null ? `proportion = ${leastCost.proportion}` : `${limitName(subject)} = ${limitOf(result)}`}`;
  if (status === 'infeasible') return [`${start} no set meets the conditions.`, ...reasons].join(' ');
  if (diversity === null) return `${start} no set was found before the search was stopped.`;
  if (status === 'optimal') return `${start} the optimal PD score is ${shown(diversity)}`;
  return `${start} the best PD score found, without a proof, is ${shown(diversity)}`;
}

/** What PDA's report has no line for. */
export function remarks(result: PdaSolution, subject: Subject): string[] {
  const { status, goal, leastCost, cost, bound, boundaryLength, alternativesEnd } = result;
  if (cost === null) return [];
  const least = leastCost?.status === 'optimal' ? 'The least cost' : 'The least cost found, without a proof,';
  return [
    leastCost && `${least} for proportion ${leastCost.proportion} is ${inFull(cost)}`,
    typeof boundaryLength === 'number' &&
      `The boundary length is ${inFull(boundaryLength)}, and the cost with it is ${inFull(cost)}`,
    status === 'feasible' &&
      bound !== null &&
      `No set ${goal === 'least-cost' ? 'costs less' : 'scores more'} than ${inFull(bound)}`,
    alternativesEnd === 'count' && 'More sets have this score. Raise -lim to list them.',
    alternativesEnd === 'stopped' && 'The search for more sets with this score was not finished.',
  ].flatMap((line) => (typeof line === 'string' ? `At ${limitName(subject)} ${limitOf(result)}: ${line}` : []));
}
