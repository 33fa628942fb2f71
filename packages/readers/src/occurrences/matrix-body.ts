import { Growing } from '@splitdiv/core/internal/util';
import { coverMark } from '../tables/cover.js';
import { amountIn } from '../tables/matrix.js';
import { isMissing, looksLikeAmount, plainNumber, truthOf } from '../tables/numbers.js';
import type { Table } from '../tables/table.js';

/** A matrix as it stands, before it is known which rows and columns are areas and taxa. */
export interface MatrixBody {
  readonly rows: readonly { readonly name: string; readonly line: number; readonly texts: readonly string[] }[];
  /** By cell that is not empty or 0: its place in `rows` and among the columns of amounts. */
  readonly row: Int32Array;
  readonly column: Int32Array;
  /** An amount, the mark of a cover code, or NaN for text or a number below 0. */
  readonly values: Float64Array;
}

function valueIn(table: Table, cell: string, line: number): number {
  const mark = coverMark(cell);
  if (mark < 0) return mark;
  let value: number | undefined = plainNumber(cell);
  if (!Number.isFinite(value)) {
    if (isMissing(cell)) return 0;
    value = looksLikeAmount(cell) ? (truthOf(cell) ?? table.number(cell, line, 'amount')) : NaN;
  }
  return value === undefined || value < 0 ? NaN : value;
}

/** Reads the columns of `amounts`, and keeps those of `texts` as they are. */
export function readBody(
  table: Table,
  columns: { readonly names: number; readonly amounts: readonly number[]; readonly texts: readonly number[] },
  skips: (name: string) => boolean,
): MatrixBody {
  const { names, amounts, texts } = columns;
  const rows: MatrixBody['rows'][number][] = [];
  const [row, column, values] = [Growing.integers(), Growing.integers(), Growing.reals()];
  table.eachRow((cells, line) => {
    if (skips(cells[names])) return;
    for (let at = 0; at < amounts.length; at++) {
      const cell = cells[amounts[at]];
      const value = cell === '0' || cell === '' ? 0 : cell === '1' ? 1 : valueIn(table, cell, line);
      if (value === 0) continue;
      row.push(rows.length);
      column.push(at);
      values.push(value);
    }
    rows.push({ name: cells[names], line, texts: texts.map((at) => cells[at]) });
  });
  return { rows, row: row.toArray(), column: column.toArray(), values: values.toArray() };
}

/** Raises the error of a cell that holds no amount. */
export function refuseCell(table: Table, line: number, column: number): void {
  try {
    table.eachRow((cells, at) => at !== line || amountIn(table, cells[column], line, 'amount'));
  } catch (error) {
    (error as Error).message +=
      ` It is in column ${column + 1}, which --ignore-column leaves out if it holds no occurrences.`;
    throw error;
  }
}
