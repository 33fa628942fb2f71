import { counted, InputError, listLength, listNames, quoted, upTo, type Lists } from '@splitdiv/core/internal/util';
import type { Dataset } from '../dataset/dataset.js';
import { coordinateColumns } from '../geometry/coordinate-columns.js';
import { withCellNames } from '../reading/cell-names.js';
import { missingCosts } from '../reading/costs.js';
import { nameRole, numbersOf, type KeyedTable } from '../reading/keyed-table.js';
import type { Reading } from '../reading/reading.js';
import { typedRows } from '../tables/cells.js';
import { filledColumns, matchesIn, namedColumn, type Known, type Role } from '../tables/columns.js';
import { columnsCalled, findColumn, headerKey, HEADERS } from '../tables/headers.js';
import { isMissing, isNought } from '../tables/numbers.js';
import { tableOf } from '../tables/read-table.js';
import { rewritten, type Table } from '../tables/table.js';
import type { Areas } from './areas.js';

/** A table of areas, and the area of each row, or -1. */
export interface AreaRows {
  readonly keyed: KeyedTable;
  readonly indices: readonly number[];
}

/** Row numbers fit any areas that are counted from 1, and two layers may count differently, so only an option picks them. */
function withRowIds(table: Table, areas: Known, { options: { areaColumn, costColumn } }: Reading): Table | undefined {
  const { name, header, layer } = table;
  if (!layer?.rowIds) return undefined;
  const { header: key, cells } = layer.rowIds;
  if (areaColumn?.toLowerCase() === key)
    return { ...rewritten(table, (row, line) => [...row, line > 0 ? cells[line - 1] : key]), header: [...header, key] };
  if (areaColumn !== undefined && namedColumn(table, areaColumn) >= 0) return undefined;
  const cost = costColumn === undefined ? findColumn(header, HEADERS.cost) : namedColumn(table, costColumn);
  const held = header.map(() => new Set<string>());
  // Both are counted in the rows that `where` leaves.
  let fitting = 0;
  table.eachRow((row, line) => {
    if (areas.has(cells[line - 1])) fitting++;
    row.forEach((cell, at) => at !== cost && areas.has(cell) && held[at].add(cell));
  });
  const id = findColumn(header, [...HEADERS.area, ...HEADERS.name]);
  if (fitting === 0 || held.some(({ size }) => size > fitting / 2) || (id >= 0 && held[id].size > 0)) return undefined;
  const cause = id >= 0 ? `the column ${quoted(header[id])} names none of the areas` : 'no column names the areas';
  throw new InputError(
    `${cause}. Give the layer a column of their names. Or, if its row numbers are their names, set --area-column ${key}.`,
    { file: name },
  );
}

/** Reads the costs or the areas table. Cells that are named `x:y` may be given by their coordinates alone. */
export function readAreaRows<Keyed extends KeyedTable>(
  given: Table,
  areas: Known & { readonly names: readonly string[] },
  reading: Reading,
  read: (table: Table, name: Role, reading: Reading) => Keyed,
): Keyed {
  const byPlace =
    coordinateColumns(given.header) &&
    areas.names.every((name) => name.includes(':')) &&
    filledColumns(given).every((at) => matchesIn(given, at, areas) === 0);
  const numbered = withRowIds(given, areas, reading);
  const table = numbered ?? (byPlace ? withCellNames(given, reading) : given);
  const role = nameRole('area', table, reading, areas);
  const keyed = read(table, numbered ? { ...role, chosen: numbered.header.at(-1) } : role, reading);
  reading.stateAttributes(table, keyed.otherColumns);
  return keyed;
}

/** An area needs no row in the areas table, so one that `where` leaves out there can still be chosen. */
export function warnOfFilteredAreas(
  { keyed: { table }, indices }: AreaRows,
  { names }: Areas,
  holdings: Lists,
  reading: Reading,
): void {
  if (![...table.roles.values()].some((role) => role === 'filter' || role === 'selection')) return;
  const listed = new Set(indices);
  const open = names.filter((_, area) => !listed.has(area) && listLength(holdings, area) > 0);
  if (open.length > 0)
    reading.warn(
      `${table.name}: --where leaves no row for ${counted(open.length, 'area')} that can still be chosen: ${listNames(open)}. To rule an area out, list it in --exclude.`,
    );
}

const isTicked = (cell: string): boolean => !isMissing(cell) && !isNought(cell);

/** Other programs read these columns as locks, so a user may expect them to count. 2 and 3 are Marxan's codes. */
const LOCKS = [
  [/^lock(ed)?in$/, 'include', isTicked],
  [/^(lock(ed)?out|excluded?|unavailable)$/, 'exclude', isTicked],
  [/^(available|selectable|eligible)$/, 'exclude', isNought],
  [/^status$/, 'include', (cell: string) => cell === '2'],
  [/^status$/, 'exclude', (cell: string) => cell === '3'],
] as const;

export function warnOfLocks(columns: Dataset['unitColumns'], reading: Reading): void {
  for (const [pattern, option, marks] of LOCKS) {
    const [header, cells] = [...columns].find(([name]) => pattern.test(headerKey(name))) ?? [];
    if (!header || !cells || (reading.options[option] ?? reading.options[`${option}Column`]) !== undefined) continue;
    const marked = cells.filter(marks).length;
    const remedy = marks === isTicked ? `To lock them, set --${option}-column ${header}.` : `List them in --${option}.`;
    if (marked > 0)
      reading.warn(`The column ${quoted(header)} marks ${counted(marked, 'area')}, but locks none. ${remedy}`);
  }
}

/** The column that `costColumn` names among those of the areas table, the geometry or the matrix, as a table. */
export function costsInColumn(columns: Dataset['unitColumns'], areas: Areas, reading: Reading): AreaRows | undefined {
  const { costColumn } = reading.options;
  const headers = [...columns.keys()];
  if (costColumn === undefined) {
    const unused = headers[findColumn(headers, ['cost'])];
    if (unused) reading.warn(`Every area costs 1. To use the column ${quoted(unused)}, set --cost-column ${unused}.`);
    return undefined;
  }
  const header = headers[columnsCalled(headers, costColumn)[0]];
  const values = columns.get(header);
  if (!values) {
    const others = headers.length > 0 ? `The areas have the columns ${listNames(headers)}.` : 'Give --costs as well.';
    throw new InputError(`--cost-column ${quoted(costColumn)} names no column. ${others}`);
  }
  const cells = [['area', header], ...areas.names.map((name, area) => [name, values[area]])];
  const table = tableOf(typedRows(cells), `column ${quoted(header)}`, reading.options, reading.log);
  const rows = areas.names.map((name, area) => ({ name, value: values[area], cells: [], line: area + 2 }));
  return {
    keyed: { table, rows, names: areas.names, valueHeader: header, otherColumns: [] },
    indices: upTo(rows.length),
  };
}

/** An area with no cost is ruled out. If it holds taxa that is an error, except among the cells of a raster or grid. */
export async function costsOfAreas(
  costRows: AreaRows | undefined,
  { names }: Areas,
  holdings: Lists,
  areCells: boolean,
  reading: Reading,
): Promise<Pick<Dataset, 'costs' | 'excluded'>> {
  if (!costRows) return { costs: new Float64Array(names.length).fill(1), excluded: [] };
  const { keyed, indices } = costRows;
  const file = keyed.table.name;
  const costs = numbersOf(keyed, indices, names.length, 'cost');
  const excluded = upTo(names.length).filter((area) => Number.isNaN(costs[area]));
  const needed = excluded.filter((area) => listLength(holdings, area) > 0).map((area) => names[area]);
  if (needed.length > 0 && (!areCells || indices.includes(-1))) {
    const unused = keyed.names.filter((_, at) => indices[at] < 0 || listLength(holdings, indices[at]) === 0);
    throw await missingCosts(needed, unused, file);
  }
  if (excluded.length > 0) {
    const list = listNames(excluded.map((area) => names[area]));
    const held = needed.length > 0 ? `, of which ${needed.length} with taxa` : ' and no taxa';
    const counts = needed.length > 0 ? ' What lives there still counts towards totals and targets.' : '';
    reading.warn(`${file}: excluded ${counted(excluded.length, 'area')} with no cost${held}: ${list}.${counts}`);
  }
  return { costs: costs.map((cost) => (Number.isNaN(cost) ? 0 : cost)), excluded };
}
