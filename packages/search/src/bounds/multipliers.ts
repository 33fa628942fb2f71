import type { Core, Restriction } from '../remainder/remainder.js';

/** Prices on a core's rows and limits. None is negative but `count`, which is when more units are needed. */
export interface Multipliers {
  readonly rows: Float64Array;
  readonly demands: Float64Array;
  /** For each border, the part of what choosing both its units saves that the first is credited with. */
  readonly shares: Float64Array;
  readonly money: number;
  readonly count: number;
}

export const noMultipliers = ({ weight, demands, borders }: Core): Multipliers => ({
  rows: new Float64Array(weight.length),
  demands: new Float64Array(demands.length),
  shares: new Float64Array(borders.price.length).fill(0.5),
  money: 0,
  count: 0,
});

/** The multipliers of a core, moved to a restriction of it. */
export function carry(from: Multipliers, { core, rowTo, demandTo, borderTo }: Restriction): Multipliers {
  const moved = (values: Float64Array, to: Int32Array, count: number): Float64Array => {
    const result = new Float64Array(count);
    for (let old = 0; old < values.length; old++) if (to[old] >= 0) result[to[old]] += values[old];
    return result;
  };
  return {
    ...from,
    rows: moved(from.rows, rowTo, core.weight.length),
    demands: moved(from.demands, demandTo, core.demands.length),
    shares: moved(from.shares, borderTo, core.borders.price.length),
  };
}
