import { largestOf, sumOf, transpose, type WeightedLists } from '@splitdiv/core/internal/util';
import type { Lagrangian } from '../bounds/lagrangian.js';
import type { Multipliers } from '../bounds/multipliers.js';

/**
 * A core without borders as a linear program: maximise `offset` + `profit`·x − Σ cap × (a row's shortfall) over
 * 0 ≤ x ≤ 1. The rows are the core's, its demands, the budget, the most units and the fewest, each scaled to 1.
 */
export interface ElasticProgram {
  readonly offset: number;
  readonly profit: Float64Array;
  readonly rows: WeightedLists;
  readonly columns: WeightedLists;
  readonly atLeast: Float64Array;
  readonly cap: Float64Array;
  toDuals(multipliers: Multipliers): Float64Array;
  toMultipliers(duals: Float64Array): Multipliers;
}

export function elasticProgram({ subproblem, caps }: Lagrangian): ElasticProgram {
  const { core, aim, counts, ofCost } = subproblem;
  const unitCount = core.units.length;
  const everyUnit = core.units.map((_, unit) => unit);
  const ones = new Float64Array(unitCount).fill(1);
  const never = { units: [], coefficients: [], atLeast: -1 };
  const limits = [
    aim.ceiling < Infinity && !ofCost
      ? { units: everyUnit, coefficients: core.cost.map((cost) => -cost), atLeast: core.spent - aim.ceiling }
      : never,
    counts.most < unitCount ? { units: everyUnit, coefficients: ones.map(() => -1), atLeast: -counts.most } : never,
    counts.fewest > 0 ? { units: everyUnit, coefficients: ones, atLeast: counts.fewest } : never,
  ];
  const hard = [...core.demands, ...limits];
  const firstHard = core.weight.length;
  const firstLimit = firstHard + core.demands.length;
  const rowCount = firstHard + hard.length;

  const start = new Int32Array(rowCount + 1);
  start.set(core.rows.start);
  hard.forEach((row, index) => (start[firstHard + index + 1] = start[firstHard + index] + row.units.length));
  const items = new Int32Array(start[rowCount]);
  items.set(core.rows.items);
  const values = new Float64Array(items.length).fill(1);
  const atLeast = new Float64Array(rowCount).fill(1);
  const scale = atLeast.slice();
  for (let row = firstHard; row < rowCount; row++) {
    const { units, coefficients, atLeast: least } = hard[row - firstHard];
    scale[row] = largestOf(coefficients) || 1;
    atLeast[row] = least / scale[row];
    for (let at = 0; at < units.length; at++) {
      items[start[row] + at] = units[at];
      values[start[row] + at] = coefficients[at] / scale[row];
    }
  }
  const cap = new Float64Array(rowCount).fill(Infinity);
  cap.set(caps);
  const rows = { start, items, values };

  return {
    offset: ofCost ? aim.ceiling - core.spent : core.kept + sumOf(core.weight) - aim.floor,
    profit: ofCost ? core.cost.map((cost) => -cost) : core.profit,
    rows,
    columns: transpose(rows, unitCount),
    atLeast,
    cap,
    toDuals({ rows: onRows, demands, money, count }) {
      const duals = new Float64Array(rowCount);
      duals.set(onRows);
      duals.set(demands, firstHard);
      duals.set(
        [money, Math.max(count, 0), Math.max(-count, 0)].map((value, at) => (limits[at] === never ? 0 : value)),
        firstLimit,
      );
      for (let row = 0; row < rowCount; row++) duals[row] = Math.min(duals[row] * scale[row], cap[row]);
      return duals;
    },
    toMultipliers(duals) {
      const all = duals.map((dual, row) => dual / scale[row]);
      return {
        rows: all.subarray(0, firstHard),
        demands: all.subarray(firstHard, firstLimit),
        shares: new Float64Array(0),
        money: all[firstLimit],
        count: all[firstLimit + 1] - all[firstLimit + 2],
      };
    },
  };
}
