import type { PdaSolution } from '../command/result.js';
import { inListOrder, type Subject } from './subject.js';
import { limitOf, optimalIf, setsOf } from './verdict.js';

/** The members of the first set one by one, then those that each later set drops and adds. */
function rankRows(results: readonly PdaSolution[], subject: Subject): { rows: string[]; isNested: boolean } {
  const rows: string[] = [];
  const row = (rank: number, name: string): void => void rows.push(`${String(rank).padStart(5)}   ${name}`);
  let [rank, isNested] = [1, true];
  let previous: ReadonlySet<string> | undefined;
  for (const sets of results.map(setsOf).filter(({ length }) => length > 0)) {
    const current = new Set(subject.dataset.kind === 'taxa' ? inListOrder(sets[0], subject) : sets[0]);
    const dropped = [...(previous ?? [])].filter((name) => !current.has(name));
    if (sets.length > 1) rows.push(`<--- multiple ${optimalIf(results)} set here --->`);
    if (dropped.length > 0) rows.push('<--- BEGIN: greedy does not work --->');
    for (const name of dropped) row(-rank, name);
    for (const name of current) if (!previous?.has(name)) row(previous ? rank : rank++, name);
    if (dropped.length > 0) rows.push('<--- END --->');
    if (previous) rank++;
    isNested &&= sets.length === 1 && dropped.length === 0;
    previous = current;
  }
  return { rows, isNested };
}

export function rankingLines(results: readonly PdaSolution[], subject: Subject): string[] {
  const { rows, isNested } = rankRows(results, subject);
  const first = '-pp' in subject.flags ? 0 : Number(limitOf(results[0]));
  return [
    `Ranking based on the ${optimalIf(results)} sets`,
    ...(isNested ? [] : ['WARNING: The sets are not nested, so other ranks would be as good']),
    ...(first > 1 ? [`WARNING: The first ${first} ranks are in no order of merit`] : []),
    '',
    `Rank*   ${subject.dataset.kind === 'taxa' ? 'Taxon' : 'Area'} names`,
    ...rows,
    '',
    '(*) Negative ranks mark where a set is not the one before with additions.',
    '    To get the set at such a rank, take out the taxa or areas that have',
    '    its negative, and put in those that have the rank itself.',
  ];
}
