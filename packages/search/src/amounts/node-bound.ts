import { FREE, type Fixing } from '@splitdiv/core/internal/problem';
import type { Cover } from './cover.js';
import type { Layout } from './layout.js';
import { driftIn } from './multipliers.js';
import type { Simplex } from './simplex.js';

/** Proves the bound of a branch from a tableau's multipliers and the cover's own numbers, whatever errors the tableau has. */
export class NodeBound {
  /** By open unit, the rise of the bound when it is taken, or when negative, left out. */
  readonly reduced: Float64Array;
  private readonly fixed: Fixing;
  private readonly held: Float64Array;
  private readonly available: Float64Array;
  private readonly prices: Float64Array;

  constructor(
    private readonly cover: Cover,
    private readonly layout: Layout,
  ) {
    this.reduced = new Float64Array(layout.unitCount);
    this.fixed = new Int8Array(layout.unitCount);
    this.held = new Float64Array(cover.targetCount);
    this.available = new Float64Array(cover.targetCount);
    this.prices = new Float64Array(cover.targetCount);
  }

  /** No selection that keeps within the node's limits costs less. Infinity when none meets the targets. */
  of({ low, high, multiplier }: Simplex): number {
    const { costs, borders, shares } = this.cover;
    const drift = costs.drift + driftIn(this.cover);
    const { unitCount, borderVariable } = this.layout;
    const { fixed, held, available, prices, reduced } = this;
    for (let unit = 0; unit < unitCount; unit++) fixed[unit] = low[unit] === high[unit] ? low[unit] : FREE;
    held.fill(0);
    available.fill(0);
    for (let target = 0; target < prices.length; target++) {
      const price = -multiplier[unitCount + target];
      prices[target] = price > 0 && price < Infinity ? price : 0;
    }
    let bound = costs.paid;
    let size = Math.abs(bound) + 2 * costs.refunds;
    for (let unit = 0; unit < unitCount; unit++) {
      let ifLeft = costs.ifLeft[unit];
      if (fixed[unit] === 0) {
        bound += ifLeft;
        size += ifLeft;
        continue;
      }
      const open = fixed[unit] === FREE;
      let ifChosen = costs.ifChosen[unit];
      let moved = 0;
      let ownSize = 0;
      for (let at = borders.start[unit]; at < borders.start[unit + 1]; at++) {
        const other = borders.items[at];
        const price = borders.values[at];
        if (fixed[other] === 0) ifChosen += price;
        else if (fixed[other] === 1) ifLeft += price;
        else if (open) {
          const flow = Math.max(-price, Math.min(price, multiplier[borderVariable[at]]));
          moved += unit < other ? flow : -flow;
          ownSize += Math.abs(flow);
        }
      }
      const sums = open ? available : held;
      let earned = 0;
      for (let at = shares.start[unit]; at < shares.start[unit + 1]; at++) {
        sums[shares.items[at]] += shares.values[at];
        earned += prices[shares.items[at]] * shares.values[at];
      }
      ifChosen += moved - earned - drift * (Math.abs(ifChosen) + ownSize + earned);
      ifLeft -= drift * ifLeft;
      reduced[unit] = ifChosen - ifLeft;
      const least = open ? Math.min(ifChosen, ifLeft) : ifChosen;
      bound += least;
      size += Math.abs(least);
    }
    for (let target = 0; target < prices.length; target++) {
      if (held[target] + available[target] < 1 - drift) return Infinity;
      bound += prices[target];
      size += prices[target];
    }
    return Number.isNaN(bound) ? -Infinity : bound - drift * size;
  }

  /** Marks the units that rest at their fixed value and the targets that fixed units meet. Call it after `of` for the same node. */
  markIdle({ low, high, value }: Simplex, idle: Uint8Array): void {
    const { unitCount } = this.layout;
    for (let unit = 0; unit < unitCount; unit++)
      idle[unit] = low[unit] === high[unit] && value[unit] === low[unit] ? 1 : 0;
    for (let target = 0; target < this.held.length; target++) idle[unitCount + target] = this.held[target] >= 1 ? 1 : 0;
  }
}
