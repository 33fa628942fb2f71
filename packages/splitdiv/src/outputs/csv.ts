import { counted, quoted } from '@splitdiv/core/internal/util';
import { numberIn, type Cell } from '@splitdiv/readers/internal/options';
import type { OutputOptions } from '../options/request.js';

/** A header, then the rows. */
export type Rows = readonly (readonly Cell[])[];

export interface CsvFile {
  readonly path: string;
  readonly rows: Rows;
  /** Puts every cell of the header in quotes. */
  readonly quotesHeader?: boolean;
}

export type CsvOptions = Pick<OutputOptions, 'csvGuard'>;

/** Spreadsheets run text that starts like a formula, even in quotes; a leading apostrophe keeps it text. */
const isGuarded = (cell: Cell, { csvGuard = true }: CsvOptions): boolean =>
  csvGuard && typeof cell === 'string' && /^(\s*[=+\-@]|[\t\r])/.test(cell) && numberIn(cell) === undefined;

function field(cell: Cell, options: CsvOptions, inQuotes: boolean): string {
  if (typeof cell === 'boolean') return cell ? '1' : '0';
  if (typeof cell !== 'string') return String(cell ?? '');
  const text = isGuarded(cell, options) ? `'${cell}` : cell;
  return inQuotes || /[",;\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export const csvText = ({ rows, quotesHeader = false }: Omit<CsvFile, 'path'>, options: CsvOptions = {}): string =>
  rows.map((row, at) => `${row.map((cell) => field(cell, options, quotesHeader && at === 0)).join()}\n`).join('');

function guardWarnings({ path, rows }: CsvFile, options: CsvOptions): string[] {
  const guarded = rows.flatMap((row) => row.filter((cell) => isGuarded(cell, options)));
  if (guarded.length === 0) return [];
  const what = `${counted(guarded.length, 'cell')} that a spreadsheet would run as a formula`;
  return [
    `${path}: an apostrophe was put before ${what}, such as ${quoted(String(guarded[0]))}. ` +
      'To keep the names as they are, as a join in a GIS or R needs, add --no-csv-guard.',
  ];
}

/** The result, with a warning for each of these files in which the guard changes a name. */
export function withGuardWarnings<Result extends { readonly warnings: readonly string[] }>(
  result: Result,
  files: readonly CsvFile[],
  options: CsvOptions,
): Result {
  return { ...result, warnings: [...result.warnings, ...files.flatMap((file) => guardWarnings(file, options))] };
}
