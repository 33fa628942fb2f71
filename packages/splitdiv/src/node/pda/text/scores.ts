import { listAt } from '@splitdiv/core/internal/util';
import type { Flags } from '../command/arguments.js';
import type { ScoredSet } from '../command/result.js';
import { shown, THIN_RULE } from './format.js';
import { inListOrder, layoutOf, type Subject } from './subject.js';

export function scoreTable(sets: readonly ScoredSet[], flags: Flags): string[] {
  const columns = (
    [
      ['own', '     PD', true],
      ['exclusive', '   excl.-PD', flags['-excl']],
      ['endemic', '   PD-Endem.', flags['-endem']],
      ['complementary', `   PD-Compl. given area ${flags['-compl']}`, '-compl' in flags],
    ] as const
  ).filter(([, , isWanted]) => isWanted);
  const width = sets.reduce((widest, { area }) => Math.max(widest, area.length), 0) + 2;
  const cell = (set: ScoredSet, key: (typeof columns)[number][0]): string =>
    key === 'complementary' ? shown(set[key]).padStart(8) : `${shown(set[key]).padStart(7)}  `;
  return [
    'Name'.padStart(width) + columns.map(([, title]) => title).join(''),
    ...sets.map((set) => `${set.area.padStart(width)} ${columns.map(([key]) => cell(set, key)).join('')}`),
  ];
}

/** On a network, PDA scores a set with the taxa of `-o` and `-if`, but lists it without them. */
function listedTaxa({ taxa }: ScoredSet, area: number, subject: Subject): readonly string[] {
  if (layoutOf(subject) !== 'network') return taxa;
  const own = Array.from(listAt(subject.written.holdings, area), (taxon) => subject.dataset.taxa[taxon]);
  return inListOrder(own, subject);
}

export function* scoreLines(sets: readonly ScoredSet[], subject: Subject): Generator<string> {
  yield* ['List of user-defined sets of taxa with PD score computed', '', ...scoreTable(sets, subject.flags)];
  for (const [at, set] of sets.entries()) {
    yield* [...THIN_RULE, `Set ${at + 1} has PD score of ${shown(set.own)}`, ...listedTaxa(set, at, subject)];
  }
}
