import { InputError, LARGEST, listNames, quoted } from '@splitdiv/core/internal/util';
import type { Reading } from '../reading/reading.js';
import { findColumn, headerKey } from '../tables/headers.js';
import { looksNumeric } from '../tables/numbers.js';
import type { RowVisitor, Table } from '../tables/table.js';

/** A misspelt header, or one of another variant of Marxan, would otherwise give default values without a word. */
function warnOfUnread({ name, header }: Table, read: readonly number[], reading: Reading): void {
  const unread = header.filter((title, column) => title !== '' && !read.includes(column));
  if (unread.length > 0) reading.warn(`${name}: Marxan has no use for the column ${listNames(unread)}.`);
}

/** The columns of a table that is read by header, or -1 for those it lacks. The first in `names` must be there. */
export function namedColumns<Key extends string>(
  table: Table,
  names: Readonly<Record<Key, readonly string[]>>,
  reading: Reading,
): Record<Key, number> {
  const place = { file: table.name, line: table.headerLine };
  const columns = (Object.keys(names) as Key[]).map(
    (key) => [key, findColumn(table.header, [key, ...names[key]])] as const,
  );
  if (columns[0][1] < 0) {
    const message = `there is no column "${columns[0][0]}" among ${listNames(table.header)}. Add a header that has it.`;
    throw new InputError(message, place);
  }
  const keys = table.header.map(headerKey);
  const doubled = columns.find(([, column]) => column >= 0 && keys.lastIndexOf(keys[column]) !== column);
  if (doubled) throw new InputError(`there are two columns "${doubled[0]}". Remove one.`, place);
  if (table.sample.length === 0)
    throw new InputError('there are no rows below the header. Check that the file is whole.', place);
  const found = Object.fromEntries(columns) as Record<Key, number>;
  warnOfUnread(table, Object.values(found), reading);
  return found;
}

export interface Position {
  /** Its usual headers. */
  readonly names: readonly string[];
  readonly fits: (cell: string) => boolean;
}

/**
 * The columns of a table that is read by position, unless its rows fit only the order that its header gives.
 * `others` are those that the caller reads too.
 */
export function placedColumns(
  table: Table,
  positions: readonly Position[],
  reading: Reading,
  others: readonly number[] = [],
): { readonly at: readonly number[]; eachRow(visit: RowVisitor): void } {
  const { header, name } = table;
  const layout = positions.map(({ names }) => names[0]).join(', ');
  // R writes its row numbers under an empty header.
  const placed = positions.map((_, position) => position + (header[0] === '' ? 1 : 0));
  const headed = positions.map(({ names }) => findColumn(header, names));
  const isMatrix = !looksNumeric(header[0]) && header.slice(1).every(looksNumeric);
  if (header.length <= placed[placed.length - 1] || isMatrix) {
    const message = `it needs a row for each entry, with the columns ${layout}.`;
    throw new InputError(message, { file: name, line: table.headerLine });
  }
  const misfits = (columns: readonly number[]): number => {
    let count = 0;
    table.eachRow(
      (cells) => void (count += Number(!positions.every(({ fits }, position) => fits(cells[columns[position]])))),
    );
    return count;
  };
  const disagrees = !headed.includes(-1) && headed.join() !== placed.join();
  const byHeader = disagrees && misfits(headed) < misfits(placed);
  if (byHeader)
    reading.warn(`${name}: the columns were read by their headers. Marxan itself needs the order ${layout}.`);
  else if (disagrees)
    reading.warn(`${name}: the columns were read as ${layout}, as Marxan does, although the header differs.`);
  const withFirst = placed.every((column) => looksNumeric(header[column]));
  if (withFirst) reading.warn(`${name}: there is no header, so the first row was read as data. Marxan would skip it.`);
  const at = byHeader ? headed : placed;
  warnOfUnread(table, [...at, ...others], reading);
  return { at, eachRow: (visit) => table.eachRow(visit, { withFirst }) };
}

/** A number that must be there and cannot be negative. */
export function sizeIn(table: Table, cell: string, line: number, what: string): number {
  const value = table.number(cell, line, what);
  if (value !== undefined && value >= 0 && value <= LARGEST) return value;
  const fault = value === undefined ? 'is missing' : `${quoted(cell)} is ${value < 0 ? 'negative' : 'too large'}`;
  throw new InputError(`the ${what} ${fault}. Give a number from 0 to ${LARGEST}.`, { file: table.name, line });
}
