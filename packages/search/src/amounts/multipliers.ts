import { FREE, roundingShare, type Fixing } from '@splitdiv/core/internal/problem';
import type { Cover, Part } from './cover.js';
import type { Layout } from './layout.js';

/**
 * A way to move a cover's targets and borders into the costs of its units. A valid selection holds each target at
 * least once, and pays at least the flow across each border, so any multipliers within these limits prove a bound.
 */
export interface Multipliers {
  /** The price of a whole target; not negative. */
  readonly prices: Float64Array;
  /** Beside each entry of `cover.borders`, the cost moved onto that unit from its neighbour: at most the border's price. */
  readonly flows: Float64Array;
}

/** The share by which rounding can move a sum over a cover's units, borders and targets. */
export const driftIn = ({ weight, borders, targetCount }: Cover): number =>
  roundingShare(weight.length + borders.items.length / 2 + targetCount);

/** The Lagrangian bound. It and each reduced cost are lowered by more than rounding can have raised them. */
export function priced(
  cover: Cover,
  prices: Float64Array,
  flows: Float64Array,
): { bound: number; reduced: Float64Array } {
  const { constant, weight, borders, shares } = cover;
  const drift = driftIn(cover);
  const reduced = new Float64Array(weight.length);
  const demanded = prices.reduce((sum, price) => sum + price, 0);
  let gains = 0;
  for (let unit = 0; unit < weight.length; unit++) {
    let cost = weight[unit];
    let size = Math.abs(cost);
    for (let at = borders.start[unit]; at < borders.start[unit + 1]; at++) {
      cost += flows[at];
      size += Math.abs(flows[at]);
    }
    let earned = 0;
    for (let at = shares.start[unit]; at < shares.start[unit + 1]; at++) {
      earned += prices[shares.items[at]] * shares.values[at];
    }
    reduced[unit] = cost - earned - drift * (size + earned);
    if (reduced[unit] < 0) gains -= reduced[unit];
  }
  return { bound: constant + demanded - gains - drift * (Math.abs(constant) + demanded + gains), reduced };
}

/** The multipliers of `whole` for `part`, which is `restrict(whole, fixed)`. */
export function multipliersIn(part: Part, whole: Cover, fixed: Fixing, { prices, flows }: Multipliers): Multipliers {
  const { start, items } = whole.borders;
  const kept = new Float64Array(part.borders.items.length);
  let next = 0;
  for (const unit of part.units) {
    for (let at = start[unit]; at < start[unit + 1]; at++) if (fixed[items[at]] === FREE) kept[next++] = flows[at];
  }
  return { prices: part.missing.map((missing, at) => missing * prices[part.targets[at]]), flows: kept };
}

/** A tableau's multipliers, brought within their limits. */
export function multipliersOf({ borders }: Cover, layout: Layout, byVariable: Float64Array): Multipliers {
  const { unitCount, firstBorder, borderVariable } = layout;
  const flows = new Float64Array(borders.items.length);
  for (let unit = 0; unit < unitCount; unit++) {
    for (let at = borders.start[unit]; at < borders.start[unit + 1]; at++) {
      const flow = Math.max(-borders.values[at], Math.min(borders.values[at], byVariable[borderVariable[at]] || 0));
      flows[at] = unit < borders.items[at] ? flow : -flow;
    }
  }
  return {
    prices: byVariable.slice(unitCount, firstBorder).map((value) => (value < 0 && value > -Infinity ? -value : 0)),
    flows,
  };
}
