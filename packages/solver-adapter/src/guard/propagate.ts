import type { Model } from '@splitdiv/core/internal/model';
import { ROUNDING, type Bounds } from './rows.js';

/** A continuous bound is taken from a row only if rounding in the row's sum moves it by less than this. */
const CONTINUOUS_ERROR = 1e-11;

/** The column bounds that the rows imply, or nothing if some row cannot be met. */
export function propagate(model: Model, from: Bounds, sweeps: number): Bounds | undefined {
  const lower = from.lower.map((bound, column) => (model.integer[column] ? Math.ceil(bound) : bound));
  const upper = from.upper.map((bound, column) => (model.integer[column] ? Math.floor(bound) : bound));
  if (lower.some((bound, column) => bound > upper[column])) return undefined;
  const bounds = { lower, upper };
  const rowCount = model.rowLower.length;
  for (let sweep = 0, changes = 1; sweep < sweeps && changes > 0; sweep++) {
    changes = 0;
    for (let step = 0; step < rowCount; step++) {
      // Going both ways settles a chain of rows in two sweeps, whichever way it was written.
      const row = sweep % 2 === 0 ? step : rowCount - 1 - step;
      changes += tighten(model, bounds, row, 1) + tighten(model, bounds, row, -1);
      if (changes === Infinity) return undefined;
    }
  }
  return bounds;
}

/** Applies one side of a row. Returns how many bounds moved, or Infinity if the side cannot be met. */
function tighten(model: Model, { lower, upper }: Bounds, row: number, sign: 1 | -1): number {
  const limit = sign > 0 ? model.rowUpper[row] : -model.rowLower[row];
  if (limit === Infinity) return 0;
  const { start, items, values } = model.rows;
  let least = 0;
  let size = 0;
  let widest = 0;
  for (let at = start[row]; at < start[row + 1]; at++) {
    const weight = sign * values[at];
    if (weight === 0) continue;
    const column = items[at];
    const term = weight * (weight > 0 ? lower[column] : upper[column]);
    least += term;
    size += Math.abs(term);
    widest = Math.max(widest, Math.abs(weight) * (upper[column] - lower[column]));
  }
  if (least === -Infinity) return 0;
  const room = limit - least;
  if (room < -ROUNDING * size) return Infinity;
  if (widest <= room) return 0;
  let changes = 0;
  for (let at = start[row]; at < start[row + 1]; at++) {
    const column = items[at];
    const weight = Math.abs(values[at]);
    if (!model.integer[column] && Number.EPSILON * size > CONTINUOUS_ERROR * weight) continue;
    const reach = model.integer[column]
      ? Math.floor((room + ROUNDING * (size + Math.abs(limit))) / weight)
      : Math.max(0, room / weight);
    if (!(reach < upper[column] - lower[column])) continue;
    if (sign * values[at] > 0) upper[column] = lower[column] + reach;
    else lower[column] = upper[column] - reach;
    changes++;
  }
  return changes;
}
