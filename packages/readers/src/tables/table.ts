import type { OnShare } from '../files/content.js';
import type { Pass } from '../files/text-blocks.js';

export interface Row {
  readonly cells: readonly string[];
  /** Counted from 1, as an editor or a spreadsheet shows it. */
  readonly line: number;
}

/** Returning `false` stops the walk. Cells are trimmed and unquoted. */
export type RowVisitor = (cells: string[], line: number) => unknown;

export type Walk = (visit: RowVisitor) => void;

interface WalkOptions {
  readonly withFirst?: boolean;
  readonly ragged?: boolean;
  /** One of the table's `blocks`, whose rows alone are visited. */
  readonly block?: Walk;
}

/** Rows as a file has them, before titles and headers are told from data. */
export interface RawRows {
  readonly format: 'text' | 'workbook' | 'objects';
  /** Of a text file; a space stands for any run of white space. */
  readonly delimiter?: string;
  /** Whether the dot in a cell such as 1.234 is sure to be a decimal point. */
  readonly hasDecimalPoint: (cell: string) => boolean;
  /** All the rows, or those at the start if there are `blocks`. */
  readonly walk: Walk;
  /** All the rows of a file that may be longer than memory, some at a time. */
  readonly blocks?: (pass: Pass) => AsyncIterable<Walk>;
  /** Present when the rows are the features of a layer, with the projection of their `x` and `y` if they are points. */
  readonly layer?: {
    readonly arePoints?: boolean;
    /** The key that numbers the features, where it is no column. */
    readonly rowIds?: { readonly header: string; readonly cells: readonly string[] };
    readonly crs?: { readonly label: string; readonly definition?: string; readonly wkt?: string };
  };
}

/** A table of text cells. Its rows are parsed on each walk and never stored, so a long table needs little memory. */
export interface Table {
  /** For messages. */
  readonly name: string;
  readonly format: RawRows['format'];
  readonly layer?: RawRows['layer'];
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
  eachRow(visit: RowVisitor, options?: WalkOptions): void;
  /** The rows, some at a time, for `scanRows`. */
  blocks(onShare?: OnShare): AsyncIterable<Walk> | Iterable<Walk>;
  /** Takes all the rows into memory. Until then, `eachRow` visits only the start of a table from `beginTable`. */
  hold(): Promise<void>;
  /** A finite number, or `undefined` for an empty cell or NA. `what` names the value in an error, such as `cost`. */
  number(cell: string, line: number, what: string): number | undefined;
}

/** As `eachRow`, for a table of any length. A cell that is kept must be `detached`. */
export async function scanRows(
  table: Table,
  visit: (cells: string[], line: number) => void,
  { onShare, ragged }: { onShare?: OnShare; ragged?: boolean } = {},
): Promise<void> {
  for await (const block of table.blocks(onShare))
    table.eachRow((cells, line) => void visit(cells, line), { block, ragged });
}

/** A copy of a cell. As a slice, it would keep all the text of its block in memory. */
export const detached = (cell: string): string => ` ${cell}`.slice(1);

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
