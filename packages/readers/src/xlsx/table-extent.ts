import type { Cells } from './read-sheet.js';

/** Where a sheet's table lies, apart from stray cells. */
export interface Extent {
  /** The columns that are read, from 0; `right` is the first that is not. */
  readonly left: number;
  readonly right: number;
  readonly rowCount: number;
  /** The places among the cells of those that lie far from the table. */
  readonly strays: ReadonlySet<number>;
}

/** This much empty space parts a cell from the table. */
const GAP = { columns: 10, rows: 100 };

/** Columns are numbered from A, unless the table starts further right than this. */
const WIDEST_MARGIN = 26;

/** The first and last column of the group of neighbouring columns that has the most cells. */
function fullestColumns(columns: Int32Array): [number, number] {
  const counts = new Map<number, number>();
  for (const column of columns) counts.set(column, (counts.get(column) ?? 0) + 1);
  let best = { first: 0, last: -1, cells: 0 };
  let group = { first: 0, last: -Infinity, cells: 0 };
  for (const [column, cells] of [...counts].sort(([a], [b]) => a - b)) {
    const joins = column - group.last <= GAP.columns;
    group = { first: joins ? group.first : column, last: column, cells: cells + (joins ? group.cells : 0) };
    if (group.cells > best.cells) best = group;
  }
  return [best.first, best.last];
}

/** A stray cell lies beyond a wide gap to the side of the table, or alone in its row far below it. */
export function extentOf({ rows, columns }: Cells): Extent {
  const [first, last] = fullestColumns(columns);
  const strays = new Set<number>();
  let [rowCount, lastRow, hasWideRow] = [0, 0, false];
  for (let start = 0, end = 0; start < rows.length; start = end) {
    const inside: number[] = [];
    for (; rows[end] === rows[start]; end++) {
      if (columns[end] >= first && columns[end] <= last) inside.push(end);
      else strays.add(end);
    }
    if (inside.length === 1 && hasWideRow && rows[start] - lastRow > GAP.rows) strays.add(inside[0]);
    else if (inside.length > 0) [rowCount, lastRow] = [rowCount + 1, rows[start]];
    hasWideRow ||= inside.length > 1;
  }
  return { left: first > WIDEST_MARGIN ? first : 0, right: last + 1, rowCount, strays };
}
