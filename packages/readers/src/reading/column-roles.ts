import { filledColumns, holdsAmounts, holdsRowNumbers, rowNamesColumn } from '../tables/columns.js';
import { findColumn, HEADERS, isTotal } from '../tables/headers.js';
import { isPdaMatrix } from '../tables/matrix.js';
import { withoutColumns, type Table } from '../tables/table.js';

/** A table as it was opened, before any row or column was left out. */
export interface OpenedTable {
  /** The option that named it, where that is known. */
  readonly input?: string;
  readonly table: Table;
  hasHeader?: boolean;
}

/** What each column of a table was read as. */
export interface TableRoles {
  readonly file: string;
  /** The option that named the table. */
  readonly input?: string;
  readonly columns: readonly { readonly number: number; readonly header?: string; readonly role: string }[];
}

/** What the numbers are in the inputs that may be a matrix with names both ways. */
const MATRIX_VALUES: Readonly<Record<string, string>> = { boundary: 'lengths', foodWeb: 'links', mutualism: 'links' };

function matrixRoles(table: Table, values: string): (column: number) => string {
  const isPda = isPdaMatrix(table);
  const season = findColumn(table.header, HEADERS.season);
  const names = isPda ? 0 : rowNamesColumn(season < 0 ? table : withoutColumns(table, [season]));
  return (at) => {
    if (at === season) return 'season';
    if (at === names) return 'row names';
    if (at < names && holdsRowNumbers(table, at)) return 'row numbers';
    return isPda || (holdsAmounts(table, at) && !isTotal(table.header[at])) ? values : 'unused';
  };
}

export function rolesOf({ input, table, hasHeader }: OpenedTable): TableRoles {
  const { header, roles } = table;
  const values = hasHeader === undefined ? MATRIX_VALUES[input ?? ''] : undefined;
  const isHeaded = hasHeader ?? !(values && isPdaMatrix(table));
  const unstated = values
    ? matrixRoles(table, values)
    : (at: number): string => (isHeaded && holdsRowNumbers(table, at) ? 'row numbers' : 'unused');
  const columns = filledColumns(table).map((at) => ({
    number: at + 1,
    header: isHeaded ? header[at] : undefined,
    role: roles.get(at)?.replace(/^selection$/, 'filter') ?? unstated(at),
  }));
  return { file: table.name, input, columns };
}
