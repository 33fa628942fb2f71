export interface Row {
  readonly cells: readonly string[];
  /** Counted from 1, as an editor or a spreadsheet shows it. */
  readonly line: number;
}

/** Returning `false` stops the walk. Cells are trimmed and unquoted. */
export type RowVisitor = (cells: string[], line: number) => unknown;

/** Rows as a file has them, before titles and headers are told from data. */
export interface RawRows {
  readonly format: 'text' | 'workbook' | 'objects';
  /** Of a text file; a space stands for any run of white space. */
  readonly delimiter?: string;
  /** Whether the dot in a cell such as 1.234 is sure to be a decimal point. */
  readonly hasDecimalPoint: (cell: string) => boolean;
  readonly walk: (visit: RowVisitor) => void;
}

/** A table of text cells. Its rows are parsed on each walk and never stored, so a long table needs little memory. */
export interface Table {
  /** For messages. */
  readonly name: string;
  readonly format: RawRows['format'];
  /** The rows above the table: titles, or the number with which PDA's files start. */
  readonly preamble: readonly Row[];
  /** The first row. In a table with no header, it is data. */
  readonly header: readonly string[];
  readonly headerLine: number;
  /** The first rows below the header, for telling what the columns hold. */
  readonly sample: readonly Row[];
  /**
   * What each column is used for, as the readers state it. A view of the table shares the map. Before any reader,
   * it holds `ignored`, and for the columns of `where`, `selection` or (with `!=`) `filter`.
   */
  readonly roles: Map<number, string>;
  /** Visits the rows that are not empty, each with as many cells as the header; only `ragged` ones may have more. */
  eachRow(visit: RowVisitor, options?: { readonly withFirst?: boolean; readonly ragged?: boolean }): void;
  /** A finite number, or `undefined` for an empty cell or NA. `what` names the value in an error, such as `cost`. */
  number(cell: string, line: number, what: string): number | undefined;
}

/** A view of a table with other cells in each row. */
export const rewritten = (table: Table, rewrite: (cells: readonly string[], line: number) => string[]): Table => ({
  ...table,
  sample: table.sample.map(({ cells, line }) => ({ cells: rewrite(cells, line), line })),
  eachRow: (visit, options) => table.eachRow((cells, line) => visit(rewrite(cells, line), line), options),
});

/** The columns are emptied and not removed, so that the others keep their numbers. */
export function withoutColumns(table: Table, columns: readonly number[]): Table {
  const emptied = (cells: readonly string[]): string[] => {
    const copy = [...cells];
    for (const at of columns) copy[at] = '';
    return copy;
  };
  return { ...rewritten(table, emptied), header: emptied(table.header) };
}
