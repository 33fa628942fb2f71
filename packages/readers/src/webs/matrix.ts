import { nameKey } from '@splitdiv/core/internal/names';
import { InputError, listNames } from '@splitdiv/core/internal/util';
import type { Reading } from '../reading/reading.js';
import { filledColumns, hasRepeats, holdsAmounts, rowNamesColumn, type Known } from '../tables/columns.js';
import { findColumn, HEADERS } from '../tables/headers.js';
import { isPdaMatrix, readMatrix, type Matrix } from '../tables/matrix.js';
import { looksNumeric } from '../tables/numbers.js';
import type { Table } from '../tables/table.js';
import { isImport } from './ecopath.js';
import { turned, type LinkTable, type WebRole } from './links.js';

export function isMatrix(table: Table, known: Known): boolean {
  if (isPdaMatrix(table)) return true;
  const first = rowNamesColumn(table);
  const others = filledColumns(table).filter((at) => at !== first);
  const rest = others.filter((at) => holdsAmounts(table, at));
  const names = rest.map((at) => table.header[at]);
  const headers = others.map((at) => table.header[at]);
  if (rest.length === 0 || findColumn(headers, [...HEADERS.predator, ...HEADERS.prey]) >= 0) return false;
  if (rest.length < others.length && !names.some((name) => known.has(name) && !looksNumeric(name))) return false;
  if (known.has(table.header[first]) && holdsAmounts(table, first) && !looksNumeric(table.header[first])) {
    throw new InputError('this matrix has no column that names its rows. Add one at the left.', { file: table.name });
  }
  const rowNames = new Set(table.sample.map(({ cells }) => cells[first]));
  if (table.header[first] === '') return true;
  if (looksNumeric(table.header[first])) return false;
  return names.some((name) => known.has(name) || rowNames.has(name)) || (rest.length > 2 && !hasRepeats(table, first));
}

/** The share of the rows or columns that sum to 1, or to 100. A matrix of ticks shows nothing. */
function wholeDiets({ entries }: Matrix, side: 'row' | 'column'): number {
  const sums = new Map<string, number>();
  for (const entry of entries) sums.set(entry[side], (sums.get(entry[side]) ?? 0) + entry.value);
  const whole = [...sums.values()].filter((sum) => Math.abs(sum - 1) < 0.02 || Math.abs(sum - 100) < 2);
  return entries.some(({ value }) => value !== 1) ? whole.length / sums.size : 0;
}

/** What the rows are, and how that is known; no reason means that it is only the custom. */
function rowsOfMatrix(table: Table, matrix: Matrix, reading: Reading): [rows: 'prey' | 'predators', reason?: string] {
  const { webRows } = reading.options;
  if (webRows) return [webRows, 'as --web-rows says'];
  if (isPdaMatrix(table)) return ['prey', "as in PDA's format"];
  if (matrix.rows.some(isImport)) return ['prey', 'because Import is a row'];
  if (matrix.columns.some(isImport)) return ['predators', 'because Import is a column'];
  const [inRows, inColumns] = [wholeDiets(matrix, 'row'), wholeDiets(matrix, 'column')];
  if (inRows > inColumns + 0.5) return ['predators', 'because the rows sum to whole diets'];
  if (inColumns > inRows + 0.5) return ['prey', 'because the columns sum to whole diets'];
  const corner = [table.header[rowNamesColumn(table)].split(/[/\\]|\.\.\./)[0]];
  if (findColumn(corner, HEADERS.predator) >= 0) return ['predators', 'as the corner cell says'];
  return findColumn(corner, HEADERS.prey) >= 0 ? ['prey', 'as the corner cell says'] : ['prey'];
}

export function matrixLinks(table: Table, role: WebRole, reading: Reading): LinkTable {
  reading.used.add('webRows');
  const matrix = readMatrix(table, 'weight');
  const { rows, columns, entries, skipped } = matrix;
  if (skipped.length > 0) reading.warn(`${table.name}: these columns hold no links: ${listNames(skipped)}.`);
  const nodes = [...new Set([...rows, ...columns])];
  const [rowsAre, reason] = rowsOfMatrix(table, matrix, reading);
  const links = entries.map(({ row, column, value }) => {
    const [consumer, resource] = rowsAre === 'prey' ? [column, row] : [row, column];
    return { consumer, resource, weight: value, season: '' };
  });
  const size = `${table.name}: read a ${rows.length} × ${columns.length} matrix`;
  if (
    role === 'mutualism' &&
    !reading.options.webRows &&
    new Set(nodes.map(nameKey)).size === rows.length + columns.length
  ) {
    reading.note(`${size} in which the rows and the columns depend on each other.`);
    return { nodes, links: links.flatMap((link) => [link, turned(link)]) };
  }
  const way = `${size} with ${rowsAre} in rows and ${rowsAre === 'prey' ? 'predators' : 'prey'} in columns`;
  if (reason) reading.note(`${way}, ${reason}.`);
  else reading.warn(`${way}, as is usual. If it is the other way round, set --web-rows predators.`);
  return { nodes, links };
}
