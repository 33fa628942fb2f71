import { InputError, listNames, quoted } from '@splitdiv/core/internal/util';
import type { Reading } from '../reading/reading.js';
import { filledColumns, holdsAmounts, type Known } from '../tables/columns.js';
import { isTotal } from '../tables/headers.js';
import { plainNumber } from '../tables/numbers.js';
import type { Row, Table } from '../tables/table.js';
import { storedTable } from './links.js';

/** The part of a diet that is eaten outside the modelled system. */
export const isImport = (name: string): boolean => /^(diet[ _.]?)?imports?$/i.test(name);

const isRemainder = (name: string): boolean => /^\(?\s*1\s*[-–−]\s*sum\s*\)?$/i.test(name);

export const isDietTotal = (name: string): boolean => isTotal(name) || isRemainder(name);

/** `7`, or `X7` and `7.0` after a trip through R or a spreadsheet. */
function numberIn(cell: string): number | undefined {
  const number = plainNumber(cell.normalize('NFKC').replace(/^X/, ''));
  return Number.isInteger(number) && number >= 0 ? number : undefined;
}

/** `7: Cod`, `7. Cod` or `7 Cod`. */
const NUMBERED_NAME = /^(\d+)[.:)]?\s+(\D.*)$/;

/** Published diets are rounded, so they may miss 1 by this much. */
const ROUNDED = 0.02;

interface Layout {
  readonly names: number;
  readonly numbers?: number;
  readonly diets: readonly number[];
}

function layoutOf(table: Table): Layout | undefined {
  const [first, second, ...others] = filledColumns(table);
  if (second === undefined) return undefined;
  const hasNumbers =
    table.sample.some(({ cells }) => numberIn(cells[first]) !== undefined) && !holdsAmounts(table, second);
  const layout = hasNumbers
    ? { numbers: first, names: second, diets: others }
    : { names: first, diets: [second, ...others] };
  const isPlain = layout.diets.length > 0 && layout.diets.every((at) => holdsAmounts(table, at));
  return isPlain && !holdsAmounts(table, layout.names) ? layout : undefined;
}

function warnOfPartDiets(table: Table, rows: readonly Row[], header: readonly string[], reading: Reading): void {
  const sums = header.map((_, at) =>
    at === 0 ? 0 : rows.reduce((sum, { cells, line }) => sum + (table.number(cells[at], line, 'weight') ?? 0), 0),
  );
  const whole = sums.some((sum) => sum > 2) ? 100 : 1;
  const off = header.filter((_, at) => sums[at] > 0 && Math.abs(sums[at] / whole - 1) > ROUNDED);
  if (off.length === 0) return;
  const remedy = 'Put what is eaten elsewhere in the Import row.';
  reading.warn(`${table.name}: these diets do not sum to ${whole}, and were rescaled: ${listNames(off)}. ${remedy}`);
}

/**
 * An Ecopath diet table, or another matrix with numbered columns, as a plain matrix of names, with its Import row
 * and without its totals. Any other table gives `undefined`.
 */
export function ecopathMatrix(table: Table, known: Known, reading: Reading): Table | undefined {
  const layout = layoutOf(table);
  if (!layout || known.has(table.header[layout.names])) return undefined;
  const { names, numbers } = layout;
  const diets = layout.diets.filter((at) => !isDietTotal(table.header[at]));
  const all: Row[] = [];
  table.eachRow((cells, line) => void all.push({ cells, line }));
  // Import and the totals have no number, and may stand in its place.
  const labelOf = ({ cells }: Row): string => cells[names] || cells[numbers ?? names];
  const isExtra = (row: Row): boolean =>
    !known.has(labelOf(row)) && [isImport, isDietTotal].some((is) => is(labelOf(row)));
  const groups = all.filter((row) => !isExtra(row));
  const inNames =
    numbers === undefined && groups.every((row) => NUMBERED_NAME.test(labelOf(row)) && !known.has(labelOf(row)));
  const nameIn = (label: string): string => (inNames ? label.replace(NUMBERED_NAME, '$2') : label);
  const numbered = diets.filter((at) => numberIn(table.header[at]) !== undefined && !known.has(table.header[at]));
  // One damaged number must not make the others pass for names.
  const isNumbered = numbered.length * 2 >= diets.length;
  const hasExtras = all.some((row) => isExtra(row) && !isTotal(labelOf(row)));
  const hasCorner = /^prey\W+predators?$/i.test(table.header[names]);
  const hasOwnNumbers = numbers !== undefined || inNames;
  const looksAlike =
    isNumbered && (hasCorner || (diets.length > 1 && (hasOwnNumbers || diets.length === groups.length)));
  if (diets.length === 0 || !(hasExtras || looksAlike)) return undefined;
  // A list of links may name Import too, but repeats its names or heads its one column of numbers as such.
  if (
    !isNumbered &&
    !hasCorner &&
    !diets.some((at) => groups.some((row) => labelOf(row) === table.header[at]) || known.has(table.header[at]))
  )
    return undefined;

  const place = { file: table.name, line: table.headerLine };
  const byNumber = new Map<number | undefined, string>();
  groups.forEach((row, at) => {
    const number = inNames ? parseInt(labelOf(row)) : numbers === undefined ? at + 1 : numberIn(row.cells[numbers]);
    if (isNumbered && number !== undefined && byNumber.has(number))
      throw new InputError(`two rows have the number ${number}. Give each its own.`, { ...place, line: row.line });
    if (number !== undefined) byNumber.set(number, nameIn(labelOf(row)));
  });
  const predatorAt = (at: number): string => {
    if (isImport(table.header[at])) return table.header[at];
    const name = isNumbered ? byNumber.get(numberIn(table.header[at])) : nameIn(table.header[at]);
    if (name !== undefined) return name;
    throw new InputError(`no row has the number of the predator ${quoted(table.header[at])}. Add its row.`, place);
  };
  const header = [table.header[names], ...diets.map(predatorAt)];
  const rows = all
    .filter((row) => !isExtra(row) || isImport(labelOf(row)))
    .map((row) => ({ cells: [nameIn(labelOf(row)), ...diets.map((at) => row.cells[at])], line: row.line }));
  const totals = all.filter((row) => isExtra(row) && !isImport(labelOf(row))).map(labelOf);
  if (totals.length > 0) reading.note(`${table.name}: skipped the totals ${listNames(totals)}.`);
  if (isNumbered && hasOwnNumbers) reading.note(`${table.name}: each column is the taxon whose row has its number.`);
  else if (isNumbered)
    reading.warn(
      `${table.name}: the rows have no numbers, so column 1 is taken to be the first row, and so on. Number the rows to be sure.`,
    );
  if (totals.length > 0) warnOfPartDiets(table, rows, header, reading);
  return storedTable(table, header, rows);
}
