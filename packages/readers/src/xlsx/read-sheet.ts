import { Growing } from '@splitdiv/core/internal/util';
import { CellText } from './cell-text.js';
import { dateText } from './dates.js';
import { visitXml, type Attributes } from './xml.js';

/** What the cells of every sheet refer to. */
export interface Shared {
  readonly strings: readonly string[];
  readonly dateStyles: readonly boolean[];
  readonly from1904: boolean;
  /** Whether the workbook asks for its formulas to be computed when it is opened. */
  readonly awaitsComputing: boolean;
}

/** Only the cells that hold something, row by row, so that empty space costs nothing. */
export interface Cells {
  /** From 1. */
  readonly rows: Int32Array;
  /** From 0. */
  readonly columns: Int32Array;
  readonly texts: readonly string[];
  /** The cells with a dot or a comma that were typed as text, and are no true numbers. */
  readonly typedWithMarks: ReadonlySet<string>;
  /** The addresses of cells such as #DIV/0!. */
  readonly errors: readonly string[];
  /** The addresses of formulas that were saved without a result. */
  readonly uncomputed: readonly string[];
  /** The first cell of each merged range, which alone holds its value. */
  readonly merged: ReadonlySet<string>;
}

const letters = (column: number): string =>
  (column < 26 ? '' : letters(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));

export const addressOf = (row: number, column: number): string => letters(column) + row;

function placeOf(address: string): [row: number, column: number] {
  const [, name, row] = /^([A-Z]{1,3})([1-9]\d{0,8})$/.exec(address) ?? [];
  if (!name) throw new Error('a cell has no proper address');
  let column = 0;
  for (let at = 0; at < name.length; at++) column = column * 26 + name.charCodeAt(at) - 64;
  return [Number(row), column - 1];
}

/** Undefined when the value does not fit the cell's type. */
function shownText(value: string, { t: type = 'n', s: style }: Attributes, shared: Shared): string | undefined {
  if (type === 's') return shared.strings[Number(value)];
  if (type === 'b') return String(value === '1' || value === 'true');
  if (type === 'd') return /^\d{4}-/.test(value) ? value.slice(0, 10) : value;
  if (type !== 'n') return value;
  const number = Number(value);
  if (Number.isNaN(number)) return undefined;
  return shared.dateStyles[Number(style ?? 0)] ? dateText(number, shared.from1904) : String(number);
}

/** Reads a worksheet; with `enough`, it may stop once it has that many rows with data. */
export function readSheet(xml: Uint8Array, shared: Shared, enough = Infinity): Cells {
  const [rows, columns] = [Growing.integers(), Growing.integers()];
  const texts: string[] = [];
  const errors: string[] = [];
  const uncomputed: string[] = [];
  const typedWithMarks = new Set<string>();
  const merged = new Set<string>();
  const content = new CellText();
  let [row, column, lastRow, rowCount] = [0, -1, 0, 0];
  let cell: Attributes | undefined;
  let [hasFormula, hasValue] = [false, false];

  /** Programs that write formulas and cannot compute them leave the result out, or write 0 in its place. */
  const lacksResult = (value: string, type: string): boolean =>
    value === '' ? type === 'n' || !hasValue : value === '0' && shared.awaitsComputing;

  const finishCell = (attributes: Attributes): void => {
    const { t: type = 'n' } = attributes;
    const value = content.take();
    if (type === 'e') return void errors.push(addressOf(row, column));
    if (hasFormula && lacksResult(value, type)) uncomputed.push(addressOf(row, column));
    const text = value && shownText(value, attributes, shared);
    if (text === undefined) throw new Error(`the cell ${addressOf(row, column)} is damaged`);
    if (text === '') return;
    if (!(row >= Math.max(lastRow, 1))) throw new Error('its rows are out of order');
    if (row > lastRow) [lastRow, rowCount] = [row, rowCount + 1];
    if (type !== 'n' && /[.,]/.test(text)) typedWithMarks.add(text);
    rows.push(row);
    columns.push(column);
    texts.push(text);
  };
  visitXml(xml, {
    open(name, attributes) {
      if (cell) {
        hasFormula ||= name === 'f';
        hasValue ||= name === 'v' || name === 'is';
        content.open(name);
      } else if (name === 'row') {
        [row, column] = [Number(attributes().r ?? row + 1), -1];
      } else if (name === 'c') {
        cell = attributes();
        hasFormula = hasValue = false;
        [row, column] = cell.r ? placeOf(cell.r) : [row, column + 1];
      } else if (name === 'mergeCell') {
        merged.add((attributes().ref ?? '').split(':')[0]);
      }
    },
    text: (piece) => content.add(piece),
    close(name) {
      if (name !== 'c' || !cell) return content.close(name);
      finishCell(cell);
      cell = undefined;
    },
    done: () => rowCount >= enough,
  });
  return { rows: rows.toArray(), columns: columns.toArray(), texts, typedWithMarks, errors, uncomputed, merged };
}
