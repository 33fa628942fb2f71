import { coordinateColumns } from '../geometry/coordinate-columns.js';
import type { ReadingPlan } from '../options/plan.js';
import {
  filledColumns,
  hasRepeats,
  holdsAmounts,
  holdsRowNumbers,
  namedColumn,
  rowNamesColumn,
} from '../tables/columns.js';
import { findColumn, headerKey, HEADERS } from '../tables/headers.js';
import type { Table } from '../tables/table.js';

/** Headers that group sites, and so name the areas only when nothing finer does. */
const COARSE = /^(region|island|community|reserve|locality|location)/;

/** Under `area`, 3.1 is a size and no name. */
export const holdsSizes = (table: Table, column: number): boolean =>
  /^areas?$/.test(headerKey(table.header[column])) &&
  holdsAmounts(table, column) &&
  (column > filledColumns(table)[0] + Number(holdsRowNumbers(table, 0)) ||
    table.sample.some(({ cells }) => /[.,]/.test(cells[column])));

/** The columns with a usual header of areas, the most telling first. */
function areaColumns(table: Table): number[] {
  const rank = (at: number): number => HEADERS.area.indexOf(headerKey(table.header[at]));
  const headed = filledColumns(table).filter((at) => rank(at) >= 0);
  const names = headed.filter((at) => !holdsSizes(table, at));
  const hasText = filledColumns(table).some((at) => !holdsAmounts(table, at));
  return (names.length > 0 || hasText ? names : headed).sort((a, b) => rank(a) - rank(b));
}

/** A site that recurs was visited again, unless a column of plots tells its rows apart. A sample is one visit. */
function areaNamesColumn(table: Table): number | undefined {
  const headed = areaColumns(table);
  const sites = headed.filter((at) => !COARSE.test(headerKey(table.header[at])));
  const places = sites.filter((at) => !headerKey(table.header[at]).startsWith('sample'));
  const isUnique = (at: number): boolean => !hasRepeats(table, at);
  return places.find(isUnique) ?? places[0] ?? headed.find(isUnique) ?? sites[0];
}

/** The column that names the rows of a matrix of occurrences. */
export function namesColumn(table: Table, kind: 'area' | 'taxon', options: ReadingPlan): number {
  const chosen = options[`${kind}Column`];
  const named = chosen === undefined ? -1 : namedColumn(table, chosen);
  if (named >= 0) return named;
  const headed = kind === 'area' ? (areaNamesColumn(table) ?? -1) : findColumn(table.header, HEADERS.taxon);
  if (headed >= 0) return headed;
  const id = findColumn(table.header, [...HEADERS.name, 'fid', 'objectid']);
  return id >= 0 && !hasRepeats(table, id) ? id : rowNamesColumn(table);
}

/** Whether only their coordinates tell which area a row is. `names` is the best that `namesColumn` could do. */
export function isKnownByPlace(table: Table, names: number, options: ReadingPlan): boolean {
  const place = coordinateColumns(table.header);
  if (!place || (options.areaColumn !== undefined && namedColumn(table, options.areaColumn) >= 0)) return false;
  if (names === place.x || names === place.y) return true;
  if (findColumn([table.header[names]], [...HEADERS.area, ...HEADERS.name, 'fid', 'objectid']) >= 0) return false;
  if (holdsRowNumbers(table, names))
    return new Set(table.sample.map(({ cells }) => `${cells[place.x]} ${cells[place.y]}`)).size < table.sample.length;
  return table.header[names] !== '' && (holdsAmounts(table, names) || hasRepeats(table, names));
}
