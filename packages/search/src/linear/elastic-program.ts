import { largestOf, sumOf, transpose, type WeightedLists } from '@splitdiv/core/internal/util';
import type { Lagrangian } from '../bounds/lagrangian.js';
import type { Multipliers } from '../bounds/multipliers.js';

/**
 * A remainder as a linear program: maximise `offset` + `profit`·x over 0 ≤ x ≤ 1, less `cap` × each row's shortfall, plus
 * `least` × its excess. The rows are the remainder's, its demands, the budget, the most units and the fewest, each scaled
 * to 1, and then the difference across each border. Borders can be priced only where cost is bounded.
 */
export interface ElasticProgram {
  readonly offset: number;
  readonly profit: Float64Array;
  readonly rows: WeightedLists;
  readonly columns: WeightedLists;
  readonly atLeast: Float64Array;
  /** The range of each row's dual. */
  readonly least: Float64Array;
  readonly cap: Float64Array;
  toDuals(multipliers: Multipliers): Float64Array;
  toMultipliers(duals: Float64Array): Multipliers;
}

export function elasticProgram({ subproblem, caps }: Lagrangian): ElasticProgram {
  const { rest, aim, counts, ofCost } = subproblem;
  const unitCount = rest.units.length;
  const everyUnit = rest.units.map((_, unit) => unit);
  const ones = new Float64Array(unitCount).fill(1);
  const never = { units: [], coefficients: [], atLeast: -1 };
  const limits = [
    aim.ceiling < Infinity && !ofCost
      ? { units: everyUnit, coefficients: rest.cost.map((cost) => -cost), atLeast: rest.spent - aim.ceiling }
      : never,
    counts.most < unitCount ? { units: everyUnit, coefficients: ones.map(() => -1), atLeast: -counts.most } : never,
    counts.fewest > 0 ? { units: everyUnit, coefficients: ones, atLeast: counts.fewest } : never,
  ];
  const { first, second, price } = rest.borders;
  const borders = Array.from(first, (unit, at) => ({ units: [unit, second[at]], coefficients: [1, -1], atLeast: 0 }));
  const hard = [...rest.demands, ...limits, ...borders];
  const firstHard = rest.weight.length;
  const firstLimit = firstHard + rest.demands.length;
  const firstBorder = firstLimit + limits.length;
  const rowCount = firstHard + hard.length;

  const start = new Int32Array(rowCount + 1);
  start.set(rest.rows.start);
  hard.forEach((row, index) => (start[firstHard + index + 1] = start[firstHard + index] + row.units.length));
  const items = new Int32Array(start[rowCount]);
  items.set(rest.rows.items);
  const values = new Float64Array(items.length).fill(1);
  const atLeast = new Float64Array(rowCount).fill(1);
  const scale = atLeast.slice();
  for (let row = firstHard; row < rowCount; row++) {
    const { units, coefficients, atLeast: needed } = hard[row - firstHard];
    scale[row] = largestOf(coefficients) || 1;
    atLeast[row] = needed / scale[row];
    for (let at = 0; at < units.length; at++) {
      items[start[row] + at] = units[at];
      values[start[row] + at] = coefficients[at] / scale[row];
    }
  }
  const cap = new Float64Array(rowCount).fill(Infinity);
  cap.set(caps);
  cap.set(price, firstBorder);
  const least = cap.map((most, row) => (row < firstBorder ? 0 : -most));
  const rows = { start, items, values };

  return {
    offset: ofCost ? aim.ceiling - rest.spent : rest.kept + sumOf(rest.weight) - aim.floor,
    profit: ofCost ? rest.cost.map((cost) => -cost) : rest.profit,
    rows,
    columns: transpose(rows, unitCount),
    atLeast,
    least,
    cap,
    toDuals({ rows: onRows, demands, tilts, money, count }) {
      const duals = new Float64Array(rowCount);
      duals.set(onRows);
      duals.set(demands, firstHard);
      duals.set(
        [money, Math.max(count, 0), Math.max(-count, 0)].map((value, at) => (limits[at] === never ? 0 : value)),
        firstLimit,
      );
      tilts.forEach((tilt, at) => (duals[firstBorder + at] = -tilt * price[at]));
      for (let row = 0; row < rowCount; row++) duals[row] = Math.min(duals[row] * scale[row], cap[row]);
      return duals;
    },
    toMultipliers(duals) {
      const all = new Float64Array(rowCount);
      for (let row = 0; row < rowCount; row++) all[row] = duals[row] / (row < firstBorder ? scale[row] : least[row]);
      return {
        rows: all.subarray(0, firstHard),
        demands: all.subarray(firstHard, firstLimit),
        tilts: all.subarray(firstBorder),
        money: all[firstLimit],
        count: all[firstLimit + 1] - all[firstLimit + 2],
      };
    },
  };
}
