import { InputError, type BenchRow } from 'splitdiv/internal/options';

export const NOTHING = '–';

type Maybe = number | null | undefined;

/** Three significant digits. */
export const rough = (value: number): string => String(Number(value.toPrecision(3)));

export const exact = (value: Maybe): string => (value == null ? NOTHING : String(Number(value.toPrecision(9))));

export const percent = (share: Maybe): string => (share == null ? NOTHING : `${rough(100 * share)}%`);

/** A run that fell short says how. */
export function timeCell(row: BenchRow | undefined): string {
  if (!row) return NOTHING;
  if (row.status === 'failed') return 'failed';
  if (row.solved) return rough(row.seconds);
  return `${rough(row.seconds)} (${row.objective === null ? 'no selection' : row.gap === null ? 'unproved' : `gap ${percent(row.gap)}`})`;
}

export function table(header: readonly string[], rows: readonly (readonly string[])[]): string[] {
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [header, header.map(() => '---'), ...rows].map(line);
}

/** The columns that say how good an answer is. */
export const ANSWER_HEADER = ['status', 'objective', 'bound', 'gap'];

export const answerCells = (row: BenchRow): string[] => [
  row.status,
  exact(row.objective),
  exact(row.bound),
  percent(row.gap),
];

export const distinct = (rows: readonly BenchRow[], field: 'problem' | 'solver'): string[] => [
  ...new Set(rows.map((row) => row[field])),
];

export const rowWhere = (rows: readonly BenchRow[], wanted: Partial<BenchRow>): BenchRow | undefined =>
  rows.find((row) => Object.entries(wanted).every(([field, value]) => row[field as keyof BenchRow] === value));

export const provedCount = (rows: readonly BenchRow[]): string =>
  `${rows.filter(({ solved }) => solved).length} of ${rows.length}`;

/** Puts `lines` between a section's two marker comments. */
export function withBlock(page: string, name: string, lines: readonly string[]): string {
  const [opening, closing] = [`<!-- benchmark:${name} -->`, `<!-- /benchmark:${name} -->`];
  const [start, end] = [page.indexOf(opening), page.indexOf(closing)];
  if (start < 0 || end < start) throw new InputError(`The page lacks the markers ${opening} and ${closing}. Add them.`);
  return [page.slice(0, start) + opening, '', ...lines, '', page.slice(end)].join('\n');
}
