import type { Model, ModelBuilder } from '@splitdiv/core/internal/model';
import { extended } from './extend.js';
import { isMixed, ROUNDING, type Breach } from './rows.js';

const [DOWN, UP] = [1, 2];
/** Small enough that a column 1e-5 from whole moves a row by far less than 1. */
const RADIX = 2 ** 10;
const MOST_DIGITS = 5;

interface Term {
  readonly column: number;
  readonly weight: number;
  readonly lower: number;
  readonly upper: number;
}

/**
 * Replaces one side of a row over integer columns by one row for each digit, joined by carries as in long addition.
 * The new rows have small whole coefficients, so no tolerance lets a solver break them. Cutting off one solution
 * at a time would not do: with nearly equal costs, exponentially many lie within the tolerance.
 */
export function inDigits(model: Model, { row, sign }: Breach): Model | undefined {
  const { start, items, values } = model.rows;
  const limit = sign > 0 ? model.rowUpper[row] : -model.rowLower[row];
  let rest = limit + (ROUNDING / 2) * Math.abs(limit);
  const terms: Term[] = [];
  for (let at = start[row]; at < start[row + 1]; at++) {
    const column = items[at];
    const [weight, lower, upper] = [sign * values[at], model.lower[column], model.upper[column]];
    if (lower === upper) rest -= weight * lower;
    else terms.push({ column, weight, lower, upper });
  }
  if (!Number.isFinite(rest) || terms.some(({ lower, upper }) => upper - lower === Infinity)) return undefined;
  const opened =
    sign > 0 ? { rowUpper: model.rowUpper.with(row, Infinity) } : { rowLower: model.rowLower.with(row, -Infinity) };
  const largest = terms.reduce((most, { weight }) => Math.max(most, Math.abs(weight)), Number.MIN_VALUE);
  const unit = 2 ** Math.ceil(Math.log2(largest)) / RADIX;
  return extended({ ...model, ...opened }, (builder) => addDigits(builder, terms, rest, unit, MOST_DIGITS));
}

function addDigits(builder: ModelBuilder, terms: readonly Term[], limit: number, unit: number, digits: number): void {
  const columns = terms.map(({ column }) => column);
  const high = terms.map(({ weight }) => Math.trunc(weight / unit));
  const low = terms.map((term) => ({ ...term, weight: term.weight % unit })).filter(({ weight }) => weight !== 0);
  const extreme = (pick: typeof Math.min): number =>
    low.reduce((sum, { weight, lower, upper }) => sum + pick(weight * lower, weight * upper), 0);
  if (low.length === 0 || digits === 1) {
    builder.addRow(columns, high, { atMost: Math.floor((limit - extreme(Math.min)) / unit) });
    return;
  }
  const rest = limit % unit;
  const [lower, upper] = [Math.min, Math.max].map((pick) => Math.ceil((extreme(pick) - rest) / unit));
  const carry = builder.addColumn({ lower, upper, integer: true });
  builder.addRow([...columns, carry], [...high, 1], { atMost: Math.trunc(limit / unit) });
  addDigits(builder, [...low, { column: carry, weight: -unit, lower, upper }], rest, unit / RADIX, digits - 1);
}

/**
 * Cuts off integer values that leave the continuous columns no solution, and with them all values that differ
 * only in ways that ease no row with a continuous column.
 */
export function withoutDeadEnd(model: Model, original: Model, values: Float64Array): Model | undefined {
  const { start, items, values: weights } = original.rows;
  const moves = new Uint8Array(values.length);
  original.rowLower.forEach((atLeast, row) => {
    if (!isMixed(original, row)) return;
    for (let at = start[row]; at < start[row + 1]; at++) {
      if (atLeast > -Infinity) moves[items[at]] |= weights[at] > 0 ? UP : DOWN;
      if (original.rowUpper[row] < Infinity) moves[items[at]] |= weights[at] > 0 ? DOWN : UP;
    }
  });
  return requireMove(model, values, moves);
}

/** Cuts off these integer values and no others. */
export const withoutPoint = (model: Model, values: Float64Array): Model | undefined =>
  requireMove(model, values, new Uint8Array(values.length).fill(UP | DOWN));

/** Adds a row that makes some integer column move as `moves` allows. No such row exists for a value between its bounds. */
function requireMove(model: Model, values: Float64Array, moves: Uint8Array): Model | undefined {
  const columns: number[] = [];
  const signs: number[] = [];
  let atLeast = 1;
  for (let column = 0; column < values.length; column++) {
    const open = (values[column] > model.lower[column] ? DOWN : 0) | (values[column] < model.upper[column] ? UP : 0);
    if (!model.integer[column] || !(open & moves[column])) continue;
    if (open === (UP | DOWN)) return undefined;
    columns.push(column);
    signs.push(open === UP ? 1 : -1);
    atLeast += open === UP ? values[column] : -values[column];
  }
  return extended(model, (builder) => builder.addRow(columns, signs, { atLeast }));
}
