import { nthLargest } from '@splitdiv/core/internal/util';
import type { Remainder } from '../remainder/remainder.js';
import type { CountRange } from '../remainder/subproblem.js';

/** The best choice of units at one price of money. */
class Pick {
  price = 0;
  /** Of the chosen units, less their cost at that price. */
  worth = 0;
  /** The terms of `worth` without their signs. */
  size = 0;
  cost = 0;
  count = 0;
  /** What a limit on the count makes each place cost. */
  countPrice = 0;
  readonly chosen: Int32Array;

  constructor(unitCount: number) {
    this.chosen = new Int32Array(unitCount);
  }
}

const MOST_PRICE_TRIALS = 30;

/**
 * The subproblem left when the rows are priced: choose units for their `profit`, within a count and a budget. The
 * budget is priced in turn, and the price that gives the lowest bound is searched for.
 *
 * Choosing both ends of a border saves twice its price and loses its `overlap`. When that is a gain, the two units
 * share the credit, evenly when its `tilt` is 0. The credit is set against the price before either is added to a unit's
 * value, so a heavy border that is shared evenly leaves no trace there.
 *
 * Each term of a value is raised by the share `drift` of its size, so that no value is too low.
 */
export class Pricing {
  readonly profit: Float64Array;
  readonly overlap: Float64Array;
  readonly tilt: Float64Array;
  /** Each unit's profit less its cost at `price`. */
  readonly value: Float64Array;
  /** The optimal fractional choice. */
  readonly level: Float64Array;
  price = 0;
  /** The choice at `price`; `value` belongs to it. */
  last: Pick;
  /** A whole choice within the budget, as far as borders are counted right. */
  cheap: Pick;
  private dear: Pick;
  private spare: Pick;
  private readonly cost: Float64Array;
  private readonly netCost: Float64Array;
  private readonly scratch: Float64Array;

  constructor(
    private readonly rest: Remainder,
    private readonly counts: CountRange,
    private readonly drift: number,
  ) {
    const count = rest.units.length;
    this.profit = new Float64Array(count);
    this.value = new Float64Array(count);
    this.level = new Float64Array(count);
    this.scratch = new Float64Array(count);
    this.cost = rest.cost.map((cost) => cost - drift * Math.abs(cost));
    this.netCost = this.cost.slice();
    this.overlap = new Float64Array(rest.borders.price.length);
    this.tilt = new Float64Array(rest.borders.price.length);
    this.cheap = this.last = new Pick(count);
    this.dear = new Pick(count);
    this.spare = new Pick(count);
  }

  /** Solves at a price that is given. Returns the worth of the choice. */
  atPrice(price: number): number {
    this.choose(this.cheap, price);
    this.blend(1);
    return this.last.worth;
  }

  /** Solves within a budget. Returns the worth of the choice at the price found, without the budget's own term. */
  within(budget: number, guess: number): number {
    let hasCheap = false;
    let hasDear = false;
    let price = guess > 0 && guess < Infinity ? guess : 0;
    for (let trial = 0, stride = 0.02; trial < MOST_PRICE_TRIALS; trial++, stride *= 4) {
      const pick = this.spare;
      const { cheap, dear } = this;
      this.choose(pick, price);
      const isLowest =
        hasCheap &&
        hasDear &&
        pick.worth <= cheap.worth + (cheap.price - price) * cheap.cost + 1e-11 * price * Math.abs(budget);
      if (isLowest) break;
      if (pick.cost <= budget) [this.cheap, this.spare, hasCheap] = [pick, cheap, true];
      else [this.dear, this.spare, hasDear] = [pick, dear, true];
      if (hasCheap && hasDear) price = this.crossing();
      else if (hasCheap && price === 0) break;
      else if (hasCheap) price = stride > 1 ? 0 : price * (1 - stride);
      else if (stride > 1e6) break;
      else price = price > 0 ? price * (1 + stride) : this.firstPrice();
    }
    const { cheap, dear } = this;
    this.blend(hasCheap && hasDear ? (dear.cost - budget) / (dear.cost - cheap.cost) : Number(hasCheap));
    return this.last.worth;
  }

  private firstPrice(): number {
    const { dear } = this;
    return Math.abs(dear.worth / dear.cost) / 2 || 1e-12;
  }

  /** The price at which the cheap and the dear choice are equally good. */
  private crossing(): number {
    const { cheap, dear } = this;
    const gross = dear.worth + dear.price * dear.cost - cheap.worth - cheap.price * cheap.cost;
    return Math.max(0, gross / (dear.cost - cheap.cost));
  }

  private blend(cheapShare: number): void {
    const { level, cheap, dear } = this;
    level.fill(0);
    if (cheapShare > 0) for (let at = 0; at < cheap.count; at++) level[cheap.chosen[at]] = cheapShare;
    if (cheapShare < 1) for (let at = 0; at < dear.count; at++) level[dear.chosen[at]] += 1 - cheapShare;
  }

  private choose(pick: Pick, price: number): void {
    const { value, profit, cost, netCost, scratch } = this;
    const { chosen } = pick;
    for (let unit = 0; unit < value.length; unit++) value[unit] = profit[unit] - price * cost[unit];
    if (this.tilt.length > 0) this.creditBorders(price);

    let positive = 0;
    for (let unit = 0; unit < value.length; unit++) if (value[unit] > 0) scratch[positive++] = value[unit];
    const wanted = Math.min(this.counts.most, Math.max(this.counts.fewest, positive));
    if (wanted > positive) scratch.set(value);
    let least = 0;
    if (wanted !== positive)
      least = wanted === 0 ? Infinity : nthLargest(scratch, wanted > positive ? value.length : positive, wanted);
    let count = 0;
    for (let unit = 0; unit < value.length; unit++) if (value[unit] > least) chosen[count++] = unit;
    for (let unit = 0; count < wanted && unit < value.length; unit++) if (value[unit] === least) chosen[count++] = unit;

    pick.price = this.price = price;
    pick.count = count;
    pick.countPrice = least < Infinity ? least : 0;
    pick.worth = pick.size = pick.cost = 0;
    for (let at = 0; at < count; at++) {
      pick.worth += value[chosen[at]];
      pick.size += Math.abs(value[chosen[at]]);
      pick.cost += netCost[chosen[at]];
    }
    this.last = pick;
  }

  private creditBorders(price: number): void {
    const { value, netCost, tilt, overlap, drift } = this;
    const { first, second, price: borderPrice } = this.rest.borders;
    netCost.set(this.cost);
    for (let border = 0; border < borderPrice.length; border++) {
      const whole = borderPrice[border];
      const isCredited = 2 * price * whole >= overlap[border];
      const onFirst = isCredited ? tilt[border] * whole : whole;
      const onSecond = isCredited ? -onFirst : whole;
      const half = isCredited ? overlap[border] / 2 : 0;
      const both = drift * (price * Math.abs(onFirst) + 2 * half) - half;
      const moved = tilt[border] * half;
      value[first[border]] += both + moved - price * onFirst;
      value[second[border]] += both - moved - price * onSecond;
      netCost[first[border]] += onFirst;
      netCost[second[border]] += onSecond;
    }
  }
}
