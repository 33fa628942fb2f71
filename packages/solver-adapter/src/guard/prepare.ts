import { ModelBuilder, type Model } from '@splitdiv/core/internal/model';
import { largestOf } from '@splitdiv/core/internal/util';
import type { RowStyle } from '../contract/adapter.js';
import { propagate } from './propagate.js';
import type { Bounds } from './rows.js';
import { scaledRow, scaleInto } from './scale.js';

/** Solvers' tolerances are absolute and near 1e-7, so the largest weight is brought into this range. */
const OBJECTIVE_RANGE = [2 ** 10, 2 ** 24] as const;
const SWEEPS = 4;

/** A model as a solver should see it: scaled, with no fixed column and no row that cannot bind. */
export interface Prepared {
  readonly model: Model;
  /** The original index of each column. */
  readonly columns: Int32Array;
  /** For each original column, its value if it was left out. */
  readonly settled: Float64Array;
  /** The original objective is `offset + objective / scale`. */
  readonly offset: number;
  readonly scale: number;
  /** The largest weight left, unscaled. A solver's errors grow with it. */
  readonly largest: number;
}

/** Loses no solution but those that differ in a column of no row. Returns nothing if there is none. */
export function prepare(original: Model, rowStyle: RowStyle): Prepared | undefined {
  const implied = propagate(original, original, SWEEPS);
  if (!implied) return undefined;
  const model = { ...original, ...keptBounds(original, implied) };
  const binding = bindingRows(model);
  fixLooseColumns(model, binding);
  const { objective, lower, upper, integer } = model;
  const columns = Int32Array.from(objective.keys()).filter((column) => lower[column] < upper[column]);
  const largest = largestOf(Float64Array.from(columns, (column) => objective[column]));
  const scale = scaleInto(OBJECTIVE_RANGE, largest);
  const builder = new ModelBuilder();
  const places = new Int32Array(objective.length).fill(-1);
  for (const column of columns) {
    const bounds = { lower: lower[column], upper: upper[column] };
    places[column] = builder.addColumn({ ...bounds, objective: objective[column] * scale, integer: !!integer[column] });
  }
  for (const row of binding) {
    const scaled = scaledRow(model, row, rowStyle);
    const { atLeast, atMost } = scaled;
    if (atLeast > atMost || (scaled.columns.length === 0 && (atLeast > 0 || atMost < 0))) return undefined;
    const placed = scaled.columns.map((column) => places[column]);
    if (placed.length > 0) builder.addRow(placed, scaled.weights, scaled);
  }
  const settled = lower.map((value, column) => (places[column] < 0 ? value : 0));
  const offset = settled.reduce((sum, value, column) => sum + value * objective[column], 0);
  return { model: builder.build(), columns, settled, offset, scale, largest };
}

/** The values of all the original columns. */
export function restore({ columns, settled }: Prepared, values: Float64Array): Float64Array {
  const restored = settled.slice();
  columns.forEach((column, place) => (restored[column] = values[place]));
  return restored;
}

/** Implied bounds on continuous columns only make the LP degenerate, unless they fix the column. */
function keptBounds(model: Model, implied: Bounds): Bounds {
  const keeps = (column: number): boolean => !!model.integer[column] || implied.lower[column] >= implied.upper[column];
  return {
    lower: model.lower.map((bound, column) => (keeps(column) ? implied.lower[column] : bound)),
    upper: model.upper.map((bound, column) => (keeps(column) ? implied.upper[column] : bound)),
  };
}

function bindingRows({ rows, lower, upper, rowLower, rowUpper }: Model): Int32Array {
  return Int32Array.from(rowLower.keys()).filter((row) => {
    let least = 0;
    let most = 0;
    for (let at = rows.start[row]; at < rows.start[row + 1]; at++) {
      const weight = rows.values[at];
      if (weight === 0) continue;
      least += weight * (weight > 0 ? lower : upper)[rows.items[at]];
      most += weight * (weight > 0 ? upper : lower)[rows.items[at]];
    }
    return least < rowLower[row] || most > rowUpper[row];
  });
}

function fixLooseColumns({ objective, rows, lower, upper }: Model, binding: Int32Array): void {
  const held = new Uint8Array(objective.length);
  for (const row of binding) for (let at = rows.start[row]; at < rows.start[row + 1]; at++) held[rows.items[at]] = 1;
  objective.forEach((weight, column) => {
    if (held[column]) return;
    const nearestZero = Math.min(Math.max(0, lower[column]), upper[column]);
    const best = weight === 0 ? nearestZero : (weight > 0 ? lower : upper)[column];
    if (Number.isFinite(best)) lower[column] = upper[column] = best;
  });
}
