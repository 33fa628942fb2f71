import { InputError, quoted } from '@splitdiv/core/internal/util';
import { coordinateColumns } from '../geometry/coordinate-columns.js';
import type { ReadingPlan } from '../options/plan.js';
import {
  filledColumns,
  hasRepeats,
  holdsAmounts,
  holdsRowNumbers,
  matchesIn,
  namedColumn,
  type Known,
} from '../tables/columns.js';
import { findColumn, headerKey, HEADERS, isHeaderWord, isMetadata } from '../tables/headers.js';
import type { Table } from '../tables/table.js';
import { namesColumn } from './matrix-names.js';

export interface MatrixLayout {
  readonly rows: 'areas' | 'taxa';
  /** The column that names the rows. */
  readonly names: number;
  /** How the way round is known. */
  readonly reason: string;
}

/** The names that other inputs give. */
export interface KnownNames {
  readonly taxa: Known;
  readonly areas: () => Known;
}

function headedColumn(table: Table, kind: 'area' | 'taxon', options: ReadingPlan): number {
  const chosen = options[`${kind}Column`];
  const named = chosen === undefined ? -1 : namedColumn(table, chosen);
  return named >= 0 ? named : findColumn(table.header, HEADERS[kind]);
}

/** Among the first columns, the one with the most known names, or -1. */
function columnOfKnown(table: Table, known: Known): number {
  const columns = filledColumns(table).slice(0, 30);
  const counts = columns.map(
    (at) => new Set(table.sample.map(({ cells }) => cells[at]).filter((cell) => known.has(cell))).size,
  );
  const most = Math.max(...counts);
  return most > 0 ? columns[counts.indexOf(most)] : -1;
}

/** How many columns of amounts have a known name for a header. */
const knownHeaders = (table: Table, known: Known): number =>
  filledColumns(table)
    .slice(1)
    .filter((at) => known.has(table.header[at]) && holdsAmounts(table, at)).length;

/** The columns of numbers that no header explains. */
const bareAmounts = (table: Table): number[] =>
  filledColumns(table).filter(
    (at) =>
      holdsAmounts(table, at) &&
      !holdsRowNumbers(table, at) &&
      !isMetadata(table.header[at]) &&
      !isHeaderWord(table.header[at]),
  );

/** Whether names that recur are repeated rows of a matrix: beside them are many numbers, and nothing to pair them with. */
function isWide(table: Table, names: number): boolean {
  const isPartner = (at: number): boolean =>
    at !== names &&
    !holdsAmounts(table, at) &&
    !/^(layer|stratum|family|genus|order|author|date|season|visit|)$/.test(headerKey(table.header[at]));
  return (
    findColumn(table.header, HEADERS.amount) < 0 &&
    bareAmounts(table).length >= 3 &&
    !filledColumns(table).some(isPartner)
  );
}

/** `species,region,north,east` has the headers of a list of records and the body of a matrix. */
function checkIsNoMatrix(table: Table, area: number, taxon: number): void {
  const amounts = bareAmounts(table).filter((at) => at !== area);
  if (amounts.length < 3 || hasRepeats(table, taxon) || findColumn(table.header, HEADERS.amount) >= 0) return;
  const cause = `this could be a matrix, or a list of records with the areas in ${quoted(table.header[area])}.`;
  throw new InputError(`${cause} Set --occurrence-rows taxa, or --area-column.`, { file: table.name });
}

/** The last resort: a list has two columns of names, or names that recur. */
function hasShapeOfList(table: Table): boolean {
  const filled = filledColumns(table);
  const columns = filled.filter((at) => !holdsRowNumbers(table, at));
  const hasRowNames = table.header[filled[0]] === '' && columns.length === filled.length;
  const text = columns.filter((at) => !holdsAmounts(table, at));
  if (hasRowNames || text.length === 0) return false;
  if (columns.length === 2) return text.includes(columns[1]);
  if (columns.length === 3) return text.length > 1 || hasRepeats(table, text[0]);
  return columns.length < 12 && [columns[0], ...text].every((at) => hasRepeats(table, at));
}

/** Whether the rows are records, each with an area and a taxon. `known` is the column of known taxa, or -1. */
function isList(table: Table, known: number, options: ReadingPlan): boolean {
  const [area, headed] = [headedColumn(table, 'area', options), headedColumn(table, 'taxon', options)];
  const taxon = headed >= 0 ? headed : known;
  if (area >= 0 && taxon >= 0 && area !== taxon) {
    if (options.areaColumn === undefined) checkIsNoMatrix(table, area, taxon);
    return true;
  }
  if (options.amountColumn !== undefined) return true;
  if (Math.max(area, taxon) >= 0 && isWide(table, Math.max(area, taxon))) return false;
  return (known >= 0 && hasRepeats(table, known)) || hasShapeOfList(table);
}

/** What the rows of a matrix are, when the names of taxa do not tell. */
function rowsByOtherSigns(
  table: Table,
  known: KnownNames,
  options: ReadingPlan,
): [MatrixLayout['rows'], reason: string] {
  const [first, second] = filledColumns(table);
  for (const [kind, rows] of [['taxon', 'taxa'] as const, ['area', 'areas'] as const]) {
    const column = headedColumn(table, kind, options);
    if (column >= 0 && column <= second) return [rows, 'as the header of the names says'];
  }
  const across = knownHeaders(table, known.areas()) > 0;
  const down = matchesIn(table, namesColumn(table, 'area', options), known.areas()) > 0;
  if (across !== down) return [down ? 'areas' : 'taxa', 'by the names of the areas'];
  if (coordinateColumns(table.header)) return ['areas', 'because it has columns of coordinates'];
  if (table.sample.every(({ cells }) => /^-?[\d.]+:-?[\d.]+$/.test(cells[first])))
    return ['areas', 'because its rows are named by coordinates'];
  const ids = [options.idProperty ?? 'id', 'id', 'fid', 'objectid'];
  if (options.geometry !== undefined && findColumn([table.header[first]], ids) >= 0)
    return ['areas', 'because its rows have ids, as the geometry does'];
  const cause = 'this looks like a matrix, but no names show whether its rows are areas or taxa.';
  const remedy =
    'Set --occurrence-rows areas or taxa; if each row is one record, set --area-column and --taxon-column.';
  throw new InputError(`${cause} ${remedy}`, { file: table.name });
}

/** How a matrix of occurrences is laid out, or `undefined` for a table with a row for each record. */
export function matrixLayout(table: Table, known: KnownNames, options: ReadingPlan): MatrixLayout | undefined {
  const [first, second] = filledColumns(table);
  if (second === undefined) {
    const cause = 'it has one column, and occurrences need areas and taxa. Check its delimiter.';
    throw new InputError(cause, { file: table.name });
  }
  const down = columnOfKnown(table, known.taxa);
  const layout = (rows: MatrixLayout['rows'], reason: string): MatrixLayout => {
    const names =
      rows === 'taxa' && down >= 0 && options.taxonColumn === undefined
        ? down
        : namesColumn(table, rows === 'areas' ? 'area' : 'taxon', options);
    return { rows, reason, names };
  };
  if (options.occurrenceRows) return layout(options.occurrenceRows, 'as --occurrence-rows says');
  const across = knownHeaders(table, known.taxa);
  const mostlyDown = down >= 0 && matchesIn(table, down, known.taxa) * 2 >= table.sample.length;
  if (across > (mostlyDown ? 1 : 0)) {
    // Taxa that are numbered can match both ways.
    if (mostlyDown && down === first) return layout(...rowsByOtherSigns(table, known, options));
    return layout('areas', 'because the header names taxa of the tree');
  }
  const startsWithRecord = table.header.some(
    (cell, at) => known.taxa.has(cell) && (at === down || !holdsAmounts(table, at)),
  );
  if (startsWithRecord || isList(table, down, options)) return undefined;
  if (down >= 0) return layout('taxa', 'because a column names taxa of the tree');
  return layout(...rowsByOtherSigns(table, known, options));
}
