import { counted, InputError, listNames, quoted } from '@splitdiv/core/internal/util';
import { markOnceMisread } from '../files/input-log.js';
import { nameRole } from '../reading/keyed-table.js';
import type { Reading } from '../reading/reading.js';
import { CHANCE_HEADERS, chanceInRow } from '../records/chances.js';
import { LeftOut, NO_AMOUNT, NO_CHANCE } from '../records/left-out.js';
import { NameFollower } from '../records/name-follower.js';
import { Records } from '../records/records.js';
import { RecordScreen } from '../records/screen.js';
import { UnusedZeros } from '../records/unused-zeros.js';
import { filledColumns, holdsAmounts, holdsRowNumbers, type Known, type Role } from '../tables/columns.js';
import { amountOrMark, isAmountOrCode } from '../tables/cover.js';
import { findColumn, headerKey, HEADERS, isMetadata } from '../tables/headers.js';
import { truthOf } from '../tables/numbers.js';
import type { Table } from '../tables/table.js';
import { namesCovariate, namesSummary } from '../tables/vocabulary.js';
import { holdsSizes } from './matrix-names.js';

const isBlank = (cell: string): boolean => cell === '' || cell === 'NA';

function listRoles(table: Table, taxa: Known, screen: RecordScreen, reading: Reading): Role[] {
  const { header } = table;
  const isCount = (at: number): boolean => /count|quantity/i.test(header[at]);
  const amounts: Role = {
    what: 'amount',
    words: [...(reading.options.probabilities ? CHANCE_HEADERS : []), ...HEADERS.amount],
    holds: 'numbers',
    optional: true,
    flag: '--amount-column',
    chosen: reading.options.amountColumn,
    barred: (at) => screen.noAmounts.includes(at),
    // The other numbers of a standard's table are keys, years and the like.
    unlikely: (at) => namesCovariate(header[at]) || (screen.statesPresence && !isCount(at) && !table.roles.has(at)),
  };
  const areas = nameRole('area', table, reading);
  const hasRival = header.filter((cell) => HEADERS.area.includes(headerKey(cell))).length > 1;
  return [
    { ...areas, barred: (at) => hasRival && holdsSizes(table, at) },
    nameRole('taxon', table, reading, taxa),
    amounts,
  ];
}

/** A column such as `present`, whose tick vouches for a record with a blank count. */
function tickColumn(table: Table, amounts: number): number {
  const at = findColumn(table.header, ['present', 'presence', 'detected', 'observed', 'status']);
  return at === amounts ? -1 : at;
}

function reportDoubts(table: Table, taxon: number, records: Records, taxa: Known, reading: Reading): void {
  const { name: file, header, sample, roles } = table;
  const { names } = records.areas;
  if (names.includes('NA'))
    reading.warn(`${file}: "NA" was read as the name of an area. Remove its rows if it means unknown.`);
  const summaries = names.filter((name) => name.length > 2 && namesSummary(name));
  if (summaries.length > 0)
    reading.warn(
      `${file}: ${listNames(summaries)} was read as an area. If it sums up others, leave it out with --where COLUMN!=NAME.`,
    );
  const stem = (at: number): string => headerKey(header[at]).replace(/\d+$/, '');
  const further = filledColumns(table).filter(
    (at) =>
      !roles.has(at) &&
      stem(at) === stem(taxon) &&
      sample.some(({ cells }) => cells[at] !== cells[taxon] && (taxa.has(cells[at]) || !isAmountOrCode(cells[at]))),
  );
  if (further.length > 0)
    reading.warn(
      `${file}: only ${quoted(header[taxon])} was read as the taxon, and not ${listNames(further.map((at) => header[at]))}. Give each taxon a row, or confirm with --ignore-column.`,
    );
}

/** Reads a table with a row for each record. A row with no taxon only says that its area exists. */
export function listedRecords(table: Table, taxa: Known, reading: Reading): Records {
  const file = table.name;
  reading.used.add('amountColumn').add('keepRecords');
  const leftOut = new LeftOut();
  const screen = new RecordScreen(table, reading.options, leftOut, reading.log);
  const { at, byOrder, hasHeader, eachRow } = reading.columns(table, listRoles(table, taxa, screen, reading));
  const [areaColumn, taxonColumn, amountColumn] = at;
  if (byOrder)
    reading.warn(
      `${file}: nothing shows which column is which, so the first was read as the area and the second as the taxon. --area-column and --taxon-column settle it.`,
    );
  const records = new Records(file);
  records.hasAmounts = amountColumn >= 0;
  records.amountHeader = table.header[amountColumn];
  records.namesApart = false;
  const zeros = new UnusedZeros(table, screen.statesPresence || !hasHeader);
  const areChances = reading.options.probabilities && records.hasAmounts;
  const tick = tickColumn(table, amountColumn);
  const [nameless, unmeasured]: number[][] = [[], []];
  const [areaNames, taxonNames] = [new NameFollower(records.areas), new NameFollower(records.taxa)];
  let [total, uncounted] = [0, 0];
  eachRow((cells, line) => {
    if (cells[areaColumn] === '') {
      const message = 'this row names no area. Fill it in, also where cells were merged, or remove the row.';
      throw new InputError(message, { file, line });
    }
    const area = areaNames.add(cells[areaColumn]);
    total++;
    if (!screen.admits(cells, line)) return;
    const amount = amountColumn < 0 ? 1 : amountOrMark(table, cells[amountColumn], line);
    if (isBlank(cells[taxonColumn])) return void nameless.push(line);
    if (amount === 0) return leftOut.add(NO_AMOUNT, line);
    if (amount === undefined) {
      if (areChances) return leftOut.add(NO_CHANCE, line);
      if (!screen.applies && !(tick >= 0 && (cells[tick] === '1' || truthOf(cells[tick]))))
        return void unmeasured.push(line);
      uncounted++;
    }
    zeros.see(cells, line);
    const taxon = taxonNames.add(cells[taxonColumn]);
    const held = amount ?? 1;
    records.add(
      area,
      taxon,
      areChances ? chanceInRow(held, cells[amountColumn], table.header[amountColumn], { file, line }) : held,
    );
  });
  if (records.area.length === 0 && leftOut.keepable.size > 0)
    throw new InputError(`it has no usable record: ${leftOut.toString()}.`, { file });
  const isOtherNumbers = (column: number): boolean =>
    !at.includes(column) &&
    !isMetadata(table.header[column]) &&
    holdsAmounts(table, column) &&
    !holdsRowNumbers(table, column);
  // Beside other numbers, 0.1.0 may have taken another column for the amounts, or none.
  const isGuessed = reading.options.amountColumn === undefined && filledColumns(table).some(isOtherNumbers);
  if (uncounted > 0 || isGuessed) markOnceMisread(reading.log, file);
  leftOut.report(file, total, reading.log);
  zeros.report(reading.log);
  if (hasHeader) reportDoubts(table, taxonColumn, records, taxa, reading);
  if (uncounted > 0) reading.note(`${file}: a blank amount counts 1 in ${counted(uncounted, 'record')} of a presence.`);
  const lacking = (lines: readonly number[], what: string): string =>
    `${file}: found no occurrence in ${counted(lines.length, 'row')} with no ${what}, from line ${lines[0]}.`;
  if (nameless.length > 0) reading.warn(lacking(nameless, 'taxon'));
  if (unmeasured.length > 0)
    reading.warn(
      `${lacking(unmeasured, 'amount')} If every row is a presence, leave the amounts out with --ignore-column.`,
    );
  return records;
}
