import { counted, InputError, listNames, quoted } from '@splitdiv/core/internal/util';
import type { OnShare } from '../files/content.js';
import { emptyLog, type InputLog } from '../files/input-log.js';
import { coordinateColumns, plainCoordinate, RECORD_TAXON_HEADERS } from '../geometry/coordinate-columns.js';
import { CHANCE_HEADERS, chanceInRow } from '../records/chances.js';
import { LeftOut, NO_AMOUNT, NO_CHANCE } from '../records/left-out.js';
import { codesIn, RecordScreen, type ScreenOptions } from '../records/screen.js';
import { UnusedZeros } from '../records/unused-zeros.js';
import { namedColumn } from '../tables/columns.js';
import { amountOrMark, isAmountOrCode } from '../tables/cover.js';
import { findColumn, HEADERS } from '../tables/headers.js';
import { isMissing } from '../tables/numbers.js';
import { scanRows, type Table } from '../tables/table.js';

export interface RecordColumnOptions extends ScreenOptions {
  readonly taxonColumn?: string;
  readonly probabilities?: boolean;
  /** Gives what hears how far a pass over the records has come. */
  readonly progressOf?: (step: string) => OnShare;
}

/** An amount below 0 is the mark of a cover code. */
type RecordVisitor = (taxon: string, x: number, y: number, amount: number, line: number) => void;

/** A table of point records whose columns are known. */
export interface PointTable {
  /** Whether the headers say longitude and latitude. */
  readonly lonLat: boolean;
  readonly hasAmounts: boolean;
  /** The records that `read` has left out. */
  readonly leftOut: LeftOut;
  /** Visits the usable records, and reports nothing. */
  preview(visit: RecordVisitor): Promise<unknown>;
  /** Visits the usable records, says how they were read, and gives their number. */
  read(visit: RecordVisitor): Promise<number>;
}

/**
 * In herbarium tables `number` is the collector's. Most records of GBIF and many of eBird lack a count, so unless it
 * is asked for it only tells absences.
 */
const AMOUNT_HEADERS = HEADERS.amount.filter(
  (header) => !['number', 'individualcount', 'organismquantity', 'observationcount'].includes(header),
);

function recordColumns(
  table: Table,
  { taxonColumn, amountColumn, probabilities }: RecordColumnOptions,
  screen: RecordScreen,
) {
  const { header, sample } = table;
  const fail = (cause: string): never => {
    const place = { file: table.name, line: table.headerLine };
    throw new InputError(`${cause} The columns are ${listNames(header)}.`, place);
  };
  const named = (name: string, flag: string): number => {
    const column = namedColumn(table, name);
    return column >= 0 ? column : fail(`there is no column ${quoted(name)}. Correct ${flag}.`);
  };
  const coordinates =
    coordinateColumns(header) ?? fail('point records need columns called longitude and latitude, or x and y.');
  const taxon =
    taxonColumn === undefined ? findColumn(header, RECORD_TAXON_HEADERS) : named(taxonColumn, '--taxon-column');
  if (taxon < 0) fail('no column clearly holds the taxa. Name it with --taxon-column.');
  const usual = findColumn(
    header.map((cell, at) => (screen.noAmounts.includes(at) ? '' : cell)),
    [...(probabilities ? CHANCE_HEADERS : []), ...AMOUNT_HEADERS],
  );
  const guessed = usual >= 0 && sample.some(({ cells }) => isAmountOrCode(cells[usual])) ? usual : -1;
  const amount = amountColumn === undefined ? guessed : named(amountColumn, '--amount-column');
  if (probabilities && amount < 0) fail('--probabilities needs a column of chances. Name it with --amount-column.');
  table.roles.set(coordinates.x, 'coordinate').set(coordinates.y, 'coordinate').set(taxon, 'taxon');
  if (amount >= 0) table.roles.set(amount, 'amount');
  return { ...coordinates, taxon, amount };
}

type RecordColumns = ReturnType<typeof recordColumns>;

/** Turns a row into a record, or adds it to those left out. */
function recordReader(table: Table, columns: RecordColumns, { probabilities }: RecordColumnOptions, leftOut: LeftOut) {
  const coordinate = (cell: string, line: number): number | undefined => {
    const degrees = columns.lonLat ? plainCoordinate(cell) : NaN;
    return Number.isNaN(degrees) ? table.number(cell, line, 'coordinate') : degrees;
  };
  const noTaxon = `with no ${quoted(table.header[columns.taxon])}`;
  return (cells: readonly string[], line: number, visit: RecordVisitor): void => {
    if (isMissing(cells[columns.taxon])) return leftOut.add(noTaxon, line);
    const [x, y] = [coordinate(cells[columns.x], line), coordinate(cells[columns.y], line)];
    if (x === undefined || y === undefined) return leftOut.add('with no coordinates', line);
    if (columns.lonLat && (x < -180 || x > 360 || Math.abs(y) > 90))
      return leftOut.add('with impossible coordinates', line);
    if (columns.lonLat && x === 0 && y === 0) return leftOut.add('at 0°, 0°, which stands for unknown', line);
    const cell = cells[columns.amount];
    if (probabilities && isMissing(cell)) return leftOut.add(NO_CHANCE, line);
    const amount = columns.amount < 0 ? 1 : (amountOrMark(table, cell, line) ?? 1);
    if (amount === 0) return leftOut.add(NO_AMOUNT, line);
    const chance = probabilities && chanceInRow(amount, cell, table.header[columns.amount], { file: table.name, line });
    visit(cells[columns.taxon], x, y, chance || amount, line);
  };
}

function describe({ name: file, header }: Table, columns: RecordColumns, count: number, areChances = false): string {
  const [name, xName, yName] = [columns.taxon, columns.x, columns.y].map((column) => quoted(header[column]));
  const amountName = quoted(header[columns.amount] ?? '');
  const summed = columns.amount >= 0 ? `sums of ${amountName}, a blank counting 1` : 'numbers of records';
  const measure = areChances ? `the chance of any record in the area, by ${amountName}` : summed;
  return `${file}: ${counted(count, 'point record')} of ${name} at ${xName}, ${yName}; amounts are ${measure}.`;
}

export async function openPointTable(table: Table, options: RecordColumnOptions, log: InputLog): Promise<PointTable> {
  const codes = await codesIn(table);
  const screening = (screened: Table, into: InputLog) => {
    const leftOut = new LeftOut(table.layer ? 'feature' : 'line');
    return { leftOut, screen: new RecordScreen(screened, options, leftOut, into, codes) };
  };
  // A screen states the roles of columns and also goes by them, so the trial gets a copy.
  const trial = screening({ ...table, roles: new Map(table.roles) }, emptyLog(log.files));
  const real = screening(table, log);
  const columns = recordColumns(table, options, real.screen);
  const scan = ({ screen, leftOut }: typeof real, step: string, visit: RecordVisitor, zeros?: UnusedZeros) => {
    const read = recordReader(table, columns, options, leftOut);
    const visitRow = (cells: readonly string[], line: number): void => {
      if (!screen.admits(cells, line)) return;
      const before = leftOut.count;
      read(cells, line, visit);
      if (leftOut.count === before) zeros?.see(cells, line);
    };
    return scanRows(table, visitRow, { onShare: options.progressOf?.(step) });
  };
  return {
    lonLat: columns.lonLat,
    hasAmounts: columns.amount >= 0,
    leftOut: real.leftOut,
    preview: (visit) => scan(trial, 'surveying records', visit),
    async read(visit) {
      const zeros = new UnusedZeros(table, real.screen.statesPresence);
      let count = 0;
      await scan(
        real,
        'binning records',
        (taxon, x, y, amount, line) => (count++, visit(taxon, x, y, amount, line)),
        zeros,
      );
      log.notes.push(describe(table, columns, count + real.leftOut.count, options.probabilities));
      zeros.report(log);
      return count;
    },
  };
}
