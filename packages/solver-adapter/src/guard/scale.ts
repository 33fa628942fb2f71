import { NEGLIGIBLE, type Model } from '@splitdiv/core/internal/model';
import type { RowStyle } from '../contract/adapter.js';
import { isMixed, ROUNDING } from './rows.js';

/** No solver notices a limit that is out by this share of the row's largest term. */
const UNSEEN = 1e-11;
/** Up to this size, whole coefficients leave nothing to a solver's tolerances. */
const SMALL_WHOLE = 2 ** 10;

export interface Row {
  readonly columns: readonly number[];
  readonly weights: readonly number[];
  readonly atLeast: number;
  readonly atMost: number;
}

/** A power of two, which changes no digit. */
export function scaleInto([least, most]: readonly [number, number], largest: number): number {
  if (largest === 0 || (largest >= least && largest <= most)) return 1;
  return 2 ** (largest < least ? Math.ceil(Math.log2(least / largest)) : Math.floor(Math.log2(most / largest)));
}

/** The row without its fixed and negligible terms, in whole numbers or else with coefficients up to about `size`. */
export function scaledRow(model: Model, index: number, { size, spread }: RowStyle): Row {
  const least = spread < Infinity && !isMixed(model, index) ? 1 / spread : NEGLIGIBLE;
  const { row, largest } = openPart(model, index, least);
  const { columns, weights } = row;
  const isWhole = largest <= SMALL_WHOLE && weights.every(Number.isInteger);
  if (isWhole && columns.every((column) => model.integer[column])) {
    return { ...row, atLeast: -wholeBelow(-row.atLeast), atMost: wholeBelow(row.atMost) };
  }
  if (isWhole && [row.atLeast, row.atMost].every((limit) => limit === Math.floor(limit))) return row;
  const scale = scaleInto([size, 2 * size], largest);
  const scaled = weights.map((weight) => weight * scale);
  return { columns, weights: scaled, atLeast: row.atLeast * scale, atMost: row.atMost * scale };
}

/** Errs upwards, which only loosens a row. */
const wholeBelow = (limit: number): number => Math.floor(limit + UNSEEN * SMALL_WHOLE + ROUNDING * Math.abs(limit));

/** Moves fixed terms, and those below the share `least` of the largest, into the limits, which only loosens the row. */
function openPart(model: Model, index: number, least: number): { row: Row; largest: number } {
  const { rows, lower, upper, rowLower, rowUpper } = model;
  const { start, items, values } = rows;
  const isOpen = (at: number): boolean => lower[items[at]] < upper[items[at]];
  let largest = 0;
  for (let at = start[index]; at < start[index + 1]; at++) {
    if (isOpen(at)) largest = Math.max(largest, Math.abs(values[at]));
  }
  const columns: number[] = [];
  const weights: number[] = [];
  let [atLeast, atMost, moved] = [rowLower[index], rowUpper[index], 0];
  for (let at = start[index]; at < start[index + 1]; at++) {
    if (values[at] === 0) continue;
    const one = values[at] * lower[items[at]];
    const other = values[at] * upper[items[at]];
    const reach = Math.max(Math.abs(one), Math.abs(other));
    if (isOpen(at) && reach >= least * largest) {
      columns.push(items[at]);
      weights.push(values[at]);
    } else {
      atLeast -= Math.max(one, other);
      atMost -= Math.min(one, other);
      moved += reach;
    }
  }
  // Rounding in what was moved matters once it would show beside the terms that are left.
  const slack = ROUNDING * moved > UNSEEN * largest ? ROUNDING * moved : 0;
  return { row: { columns, weights, atLeast: atLeast - slack, atMost: atMost + slack }, largest };
}
