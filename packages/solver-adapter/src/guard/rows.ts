import type { Model } from '@splitdiv/core/internal/model';

/** A row may miss its limit by this share of its terms, so that 0.1 + 0.2 fits in 0.3. */
export const ROUNDING = 1e-12;

export interface Bounds {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** Row `row` broke its upper limit if `sign` is 1, and its lower limit if it is -1. */
export interface Breach {
  readonly row: number;
  readonly sign: 1 | -1;
}

export function dot(weights: Float64Array, values: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < weights.length; at++) sum += weights[at] * values[at];
  return sum;
}

/** Whether the row has a continuous column that is not fixed. */
export function isMixed({ rows, integer, lower, upper }: Model, row: number): boolean {
  for (let at = rows.start[row]; at < rows.start[row + 1]; at++) {
    const column = rows.items[at];
    if (!integer[column] && lower[column] < upper[column]) return true;
  }
  return false;
}

/** The rows that the values break, if each continuous value may be out by the share `noise`. */
export function breachesOf(model: Model, values: Float64Array, noise = 0): Breach[] {
  const { rows, integer, rowLower, rowUpper } = model;
  const breaches: Breach[] = [];
  for (let row = 0; row < rowLower.length; row++) {
    let [sum, slack] = [0, 0];
    for (let at = rows.start[row]; at < rows.start[row + 1]; at++) {
      const column = rows.items[at];
      const term = rows.values[at] * values[column];
      sum += term;
      slack += ROUNDING * Math.abs(term);
      if (!integer[column]) slack += noise * Math.max(Math.abs(term), Math.abs(rows.values[at]));
    }
    if (!(sum <= rowUpper[row] + slack)) breaches.push({ row, sign: 1 });
    else if (sum < rowLower[row] - slack) breaches.push({ row, sign: -1 });
  }
  return breaches;
}

/** The lowest objective within the column bounds. */
export function floorOf(objective: Float64Array, { lower, upper }: Bounds): number {
  let floor = 0;
  for (let column = 0; column < objective.length; column++) {
    const weight = objective[column];
    if (weight !== 0) floor += weight * (weight > 0 ? lower[column] : upper[column]);
  }
  return floor;
}
