import { InputError, quoted } from '@splitdiv/core/internal/util';
import { filledColumns, holdsAmounts, rowNamesColumn } from './columns.js';
import { usedWidth } from './frame.js';
import { isTotal } from './headers.js';
import { looksLikeAmount, looksNumeric, truthOf } from './numbers.js';
import type { Table } from './table.js';

export interface MatrixEntry {
  readonly row: string;
  readonly column: string;
  /** Positive. */
  readonly value: number;
  readonly line: number;
}

export interface Matrix {
  readonly rows: readonly string[];
  readonly columns: readonly string[];
  readonly entries: readonly MatrixEntry[];
  /** The headers of the columns of text or totals. */
  readonly skipped: readonly string[];
}

/** A number that is not negative, or a tick such as TRUE; `undefined` for an empty cell or NA. */
export function amountIn(table: Table, cell: string, line: number, what: string): number | undefined {
  if (cell === '0' || cell === '1') return Number(cell);
  const amount =
    (cell.charCodeAt(0) <= 57 && cell !== '+' ? undefined : truthOf(cell)) ?? table.number(cell, line, what);
  if (amount === undefined || amount >= 0) return amount;
  throw new InputError(`the ${what} ${quoted(cell)} is negative. Write 0 or NA for none.`, { file: table.name, line });
}

/** The lone number with which PDA's files start: a count, a budget or a scale. */
export function leadingNumber(table: Table, what: string): number | undefined {
  const row = table.preamble.at(-1);
  const isLone = row && usedWidth(row.cells) === 1 && looksNumeric(row.cells[0]);
  return isLone ? amountIn(table, row.cells[0], row.line, what) : undefined;
}

/** PDA's form: the count, then a named row each and no header. */
export const isPdaMatrix = (table: Table): boolean =>
  leadingNumber(table, 'count') !== undefined && table.header[0] !== '' && table.header.slice(1).every(looksLikeAmount);

function pdaNames(table: Table): string[] {
  const size = leadingNumber(table, 'count');
  const names: string[] = [];
  const fail = (cause: string, line?: number): never => {
    const message = `${cause}, but the first line says ${size}. The matrix must be square.`;
    throw new InputError(message, { file: table.name, line });
  };
  table.eachRow(
    (cells, line) => {
      if (usedWidth(cells) - 1 !== size) fail(`this row has ${usedWidth(cells) - 1} numbers`, line);
      names.push(cells[0]);
    },
    { withFirst: true },
  );
  return names.length === size ? names : fail(`there are ${names.length} rows`);
}

/** A matrix with names down its first column, and along its header unless it is PDA's. */
export function readMatrix(table: Table, what: string): Matrix {
  const file = table.name;
  const withFirst = isPdaMatrix(table);
  const nameColumn = withFirst ? 0 : rowNamesColumn(table);
  const header = withFirst ? ['', ...pdaNames(table)] : table.header;
  const valueColumns = filledColumns(table).filter(
    (at) => at !== nameColumn && !isTotal(header[at]) && (withFirst || holdsAmounts(table, at)),
  );
  const columns = valueColumns.map((at) => header[at]);
  const rows: string[] = [];
  const entries: MatrixEntry[] = [];
  table.eachRow(
    (cells, line) => {
      const row = cells[nameColumn];
      if (isTotal(row)) return;
      rows.push(row);
      for (const at of valueColumns) {
        const value = amountIn(table, cells[at], line, what);
        if (value) entries.push({ row, column: header[at], value, line });
      }
    },
    { withFirst },
  );
  checkMatrixNames(rows, 'row', file);
  checkMatrixNames(columns, 'column', file);
  const read = new Set([nameColumn, ...valueColumns]);
  const skipped = header.filter((name, at) => name !== '' && !read.has(at));
  return { rows, columns, entries, skipped };
}

function checkMatrixNames(names: readonly string[], what: 'row' | 'column', file: string): void {
  const seen = new Set<string>();
  for (const name of names) {
    if (name === '') throw new InputError(`a ${what} of the matrix has no name. Name it or remove it.`, { file });
    if (seen.size < seen.add(name).size) continue;
    throw new InputError(`the matrix has two ${what}s named ${quoted(name)}. Merge or rename them.`, { file });
  }
}
