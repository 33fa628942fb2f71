import { NameIndex } from '@splitdiv/core/internal/names';
import type { Boundary } from '@splitdiv/core/internal/problem';
import { counted, Growing, InputError, LARGEST, listNames, quoted, toDigits } from '@splitdiv/core/internal/util';
import type { Choices } from '../dataset/dataset.js';
import { markOnceMisread } from '../files/input-log.js';
import type { Reading } from '../reading/reading.js';
import { filledColumns, type Known, type Role } from '../tables/columns.js';
import { HEADERS } from '../tables/headers.js';
import { amountIn, isPdaMatrix, readMatrix, type MatrixEntry } from '../tables/matrix.js';
import type { Table } from '../tables/table.js';

/** The share by which rounding may leave a perimeter short of the borders along it. */
const ROUNDING = 0.02;

function isMatrix(table: Table, areas: Known): boolean {
  const [first, ...rest] = filledColumns(table);
  const rowNames = new Set(table.sample.map(({ cells }) => cells[first]));
  const named = rest.filter((at) => areas.has(table.header[at]) || rowNames.has(table.header[at]));
  const square = rest.length > 2 || !areas.has(table.header[first]);
  return isPdaMatrix(table) || (square && rest.length > 0 && named.length * 2 > rest.length);
}

/** The borders of a table, from a row for each or from a matrix. An area's border with itself is its perimeter. */
export function readBorders(table: Table, areas: Known, reading: Reading): readonly MatrixEntry[] {
  const file = table.name;
  if (isMatrix(table, areas)) {
    reading.note(`${file}: read a matrix of shared borders, with the perimeters on its diagonal.`);
    const { entries, skipped } = readMatrix(table, 'length');
    if (skipped.length > 0) reading.warn(`${file}: these columns hold no borders: ${listNames(skipped)}.`);
    return entries;
  }
  const roles: Role[] = [
    { what: 'area', words: [...HEADERS.firstArea, ...HEADERS.area], holds: 'names', known: areas },
    { what: 'neighbour', words: HEADERS.secondArea, holds: 'names', known: areas },
    { what: 'length', words: [...HEADERS.length, 'value', 'amount'], holds: 'numbers' },
  ];
  // With no header, and numbers for names, a length could pass for an area.
  const inOrder = filledColumns(table).length === 3 && table.header.slice(0, 2).every((cell) => areas.has(cell));
  const { at, eachRow } = reading.columns(
    table,
    inOrder ? roles.map((role, column) => ({ ...role, chosen: `${column + 1}` })) : roles,
  );
  const borders: MatrixEntry[] = [];
  eachRow((cells, line) => {
    const [row, column, value] = [cells[at[0]], cells[at[1]], amountIn(table, cells[at[2]], line, 'length')];
    if (row === '' || column === '' || value === undefined) {
      throw new InputError('this row needs two areas and a length. Complete it or remove it.', { file, line });
    }
    borders.push({ row, column, value, line });
  });
  return borders;
}

/**
 * Lengths by `first * span + second`, with the names that lie outside numbered after the areas. A pair may be listed
 * both ways round, with one length.
 */
function distinctBorders(
  borders: readonly MatrixEntry[],
  areas: Choices,
  file: string,
): { lengths: Map<number, number>; span: number } {
  const count = areas.names.length;
  const outside = new NameIndex();
  for (const { row, column } of borders) for (const name of [row, column]) if (!areas.has(name)) outside.add(name);
  const span = count + outside.names.length;
  const lengths = new Map<number, number>();
  for (const { row, column, value, line } of borders) {
    const [a, b] = [row, column].map((name) => {
      const area = areas.find(name, { file, line });
      return area >= 0 ? area : count + outside.add(name);
    });
    const pair = Math.min(a, b) * span + Math.max(a, b);
    if (Math.min(a, b) >= count) continue;
    const earlier = lengths.get(pair) ?? value;
    if (value > LARGEST) throw new InputError(`the length ${value} is too large. Use a larger unit.`, { file, line });
    if (Math.abs(earlier - value) > 1e-6 * value) {
      const border = a === b ? `the perimeter of ${quoted(row)}` : `the border of ${quoted(row)} and ${quoted(column)}`;
      throw new InputError(`${border} is given as both ${earlier} and ${value}. Give one total.`, { file, line });
    }
    lengths.set(pair, earlier);
  }
  return { lengths, span };
}

export function boundaryOf(borders: readonly MatrixEntry[], areas: Choices, file: string, reading: Reading): Boundary {
  const { names } = areas;
  const count = names.length;
  const [given, shared] = [new Float64Array(count).fill(NaN), new Float64Array(count)];
  const [first, second, length] = [Growing.integers(), Growing.integers(), Growing.reals()];
  const { lengths, span } = distinctBorders(borders, areas, file);
  if (span > count) markOnceMisread(reading.log, file);
  for (const [pair, value] of lengths) {
    const [a, b] = [Math.floor(pair / span), pair % span];
    if (a === b) given[a] = value;
    if (a === b || value === 0) continue;
    shared[a] += value;
    // A border with the outside is only a part of the perimeter.
    if (b >= count) continue;
    shared[b] += value;
    first.push(a);
    second.push(b);
    length.push(value);
  }
  const short = given.findIndex((perimeter, area) => perimeter < shared[area] * (1 - ROUNDING));
  if (short >= 0) {
    const cause = `the perimeter of ${quoted(names[short])}, ${given[short]}, is less than its shared borders, ${toDigits(shared[short], 6)}.`;
    const message = `${cause} Give the whole perimeter, not the exposed edge as Marxan's bound.dat does.`;
    throw new InputError(message, { file });
  }
  const lacking = names.filter((_, area) => Number.isNaN(given[area]));
  if (lacking.length > 0) {
    reading.warn(
      `${file}: no perimeter is given for ${counted(lacking.length, 'area')}, so the sum of the shared borders is used: ${listNames(lacking)}.`,
    );
  }
  const perimeter = given.map((value, area) => (Number.isNaN(value) ? shared[area] : value));
  return { perimeter, first: first.toArray(), second: second.toArray(), length: length.toArray() };
}
