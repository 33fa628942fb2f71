import { isHeaderWord } from './headers.js';
import { isMissing, looksLikeAmount, looksNumeric } from './numbers.js';
import type { Row } from './table.js';

const MOST_TITLE_ROWS = 30;

export function filledCount(cells: readonly string[]): number {
  let count = 0;
  for (const cell of cells) if (cell !== '') count++;
  return count;
}

export const usedWidth = (cells: readonly string[]): number => cells.findLastIndex((cell) => cell !== '') + 1;

export const isComment = (cells: readonly string[]): boolean => /^(#\s|##|#$|```)/.test(cells[0] ?? '');

function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

const isPlainHeader = ({ cells }: Row): boolean => cells.filter(isHeaderWord).length >= 2 && !cells.some(looksNumeric);

/** How many of the first rows are titles or notes above the table. */
export function countTitleRows(rows: readonly Row[]): number {
  const top = rows.slice(0, Math.min(MOST_TITLE_ROWS, rows.length - 1));
  const width = median(rows.map(({ cells }) => usedWidth(cells)));
  const left = median(rows.map(({ cells }) => cells.findIndex((cell) => cell !== '')));
  const isTitle = ({ cells, line }: Row, at: number): boolean => {
    if (isComment(cells) && !isPlainHeader(rows[at])) return true;
    if (width - left < 2) return false;
    // A lone cell on the right of two columns is the header beside R's empty corner.
    if (filledCount(cells) === 1) return cells[left] !== '' || width - left > 2;
    if (isPlainHeader(rows[at])) return false;
    const [used, next] = [usedWidth(cells), rows[at + 1]];
    return (used < width - 1 && used * 2 <= width) || (next.line > line + 1 && used < usedWidth(next.cells) - 1);
  };
  const untitled = top.findIndex((row, at) => !isTitle(row, at));
  const count = untitled < 0 ? top.length : untitled;
  // A title with a comma in it is as wide as a narrow table, but the header below gives it away.
  const header = top.slice(0, count + 4).findIndex(isPlainHeader);
  const above = top.slice(count, Math.max(header, count));
  return header > count && !above.some(({ cells }) => cells.some(isHeaderWord)) ? header : count;
}

/** R's `write.table` leaves the column of row names out of the header. */
export function lacksCorner(header: readonly string[], rows: readonly Row[]): boolean {
  const width = usedWidth(header);
  if (rows.length === 0 || !rows.every(({ cells }) => cells.length > width)) return false;
  if (Math.max(...rows.map(({ cells }) => usedWidth(cells))) !== width + 1) return false;
  // The names may as well be the last column, under an empty header.
  if (header.length > width && rows.every(({ cells }) => looksNumeric(cells[0]) && !looksLikeAmount(cells[width])))
    return false;
  // R's row names never recur.
  if (header.length > width && new Set(rows.map(({ cells }) => cells[0])).size < rows.length) return false;
  // Under `area,cost`, the extra cell of `north,1,5` is a decimal comma and no row name.
  return !isHeaderWord(header[0]) || rows.every(({ cells }) => /^\d+$/.test(cells[0]) && !looksNumeric(cells[1]));
}

/** Whether the row under the header has no name and only words such as `(ha)` above columns of numbers. */
export function startsWithUnits(header: readonly string[], [first, second]: readonly Row[]): boolean {
  if (!second || first.cells[0] !== '' || second.cells[0] === '') return false;
  const isUnit = (cell: string, at: number): boolean =>
    (isMissing(cell) || !looksLikeAmount(cell)) && Boolean(header[at]) && looksNumeric(second.cells[at] ?? '');
  return first.cells.every((cell, at) => cell === '' || isUnit(cell, at));
}
