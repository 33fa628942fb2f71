import { InputError } from '@splitdiv/core/internal/util';
import { markOnceMisread } from '../files/input-log.js';
import type { Reading } from '../reading/reading.js';
import { Records } from '../records/records.js';
import { namedColumn, type Known } from '../tables/columns.js';
import { headerKey } from '../tables/headers.js';
import { isMissing, looksLikeAmount } from '../tables/numbers.js';
import type { Table } from '../tables/table.js';

const taxaIn = (cells: readonly string[]): string[] => cells.slice(1).filter((cell) => !isMissing(cell));

/** `site,sp1,sp2` and `site,species,,`: one word over all the columns of taxa. */
const isRunOfHeaders = (header: readonly string[]): boolean =>
  new Set(taxaIn(header).map((cell) => headerKey(cell).replace(/\d+$/, ''))).size <= 1;

/** Reads a table in which each row is an area and then as many taxa as it has, or returns `undefined` for any other. */
export function rowsOfTaxa(table: Table, taxa: Known, reading: Reading): Records | undefined {
  const { name: file, header, sample, roles } = table;
  const { areaColumn, taxonColumn, amountColumn, occurrenceRows } = reading.options;
  if ((taxonColumn ?? amountColumn ?? occurrenceRows) !== undefined) return undefined;
  if (areaColumn !== undefined && namedColumn(table, areaColumn) !== 0) return undefined;
  const isTaxon = (cell: string): boolean => !looksLikeAmount(cell) && taxa.has(cell);
  const startsWithData = header.some(isTaxon);
  if (!startsWithData && !isRunOfHeaders(header)) return undefined;
  const rows = sample.map(({ cells }) => taxaIn(cells));
  const listed = rows.flat();
  const isSeveral = (names: readonly string[]): boolean => names.filter(isTaxon).length > 1;
  if (listed.length === 0 || ![taxaIn(header), ...rows].some(isSeveral)) return undefined;
  if (listed.filter(isTaxon).length < listed.length * 0.75) return undefined;
  if (sample.some(({ cells }) => isTaxon(cells[0]))) return undefined;

  const records = new Records(file);
  records.hasAmounts = records.namesApart = false;
  const add = (cells: readonly string[], line: number): void => {
    if (cells[0] === '') throw new InputError('this row names no area. Fill it in or remove it.', { file, line });
    const area = records.areas.add(cells[0]);
    for (const name of taxaIn(cells)) records.add(area, records.taxa.add(name), 1);
  };
  // Short rows at the top pass for titles.
  const titles = table.preamble.filter(({ cells }) => taxaIn(cells).some(isTaxon));
  for (const { cells, line } of titles) add(cells, line);
  table.eachRow(add, { withFirst: startsWithData, ragged: true });
  reading.sharedColumn(table, 'areaColumn');
  markOnceMisread(reading.log, file);
  reading.stateHeader(table, !startsWithData);
  header.forEach((_, at) => roles.get(at) === 'ignored' || roles.set(at, at === 0 ? 'area' : 'taxon'));
  const also = titles.length > 0 ? ', also in the rows that looked like titles' : '';
  reading.note(`${file}: read each row as an area and then its taxa${also}.`);
  return records;
}
