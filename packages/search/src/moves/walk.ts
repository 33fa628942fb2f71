import { marginalCosts, pricedNeighbours } from '@splitdiv/core/internal/presolve';
import { largestOf, transpose, type WeightedLists } from '@splitdiv/core/internal/util';
import { demandLists, type Remainder } from '../remainder/remainder.js';

/** A selection of a remainder's units that keeps what each change would gain and cost up to date. */
export class Walk {
  readonly isChosen: Uint8Array;
  readonly chosen: number[] = [];
  /** What the selection is worth, by the remainder's own weights. */
  worth: number;
  cost: number;
  /** `worth`, with the extra weight given to rows that were often missed. */
  score: number;
  /** By unit: the score that adding it gains, or that removing it loses. */
  readonly margin: Float64Array;
  /** By unit: the cost that it adds, or that removing it saves. */
  readonly price: Float64Array;
  /** Entries visited so far. */
  work = 0;
  readonly touches: Int32Array;
  readonly neighbours: WeightedLists;

  private readonly weight: Float64Array;
  /** The sum of a row's chosen units, which names the unit when there is one. */
  private readonly chosenSum: Float64Array;
  private readonly place: Int32Array;
  private readonly demandsOf: WeightedLists;
  private readonly shortfall: Float64Array;
  private readonly penalty: Float64Array;

  constructor(
    private readonly rest: Remainder,
    /** The score that a demand's shortfall costs at first, for each unit that it takes to make it up. */
    firstPenalty: number,
  ) {
    const count = rest.units.length;
    this.isChosen = new Uint8Array(count);
    this.place = new Int32Array(count);
    this.worth = this.score = rest.kept;
    this.cost = rest.spent;
    this.price = marginalCosts(rest.costs, this.isChosen);
    this.weight = rest.weight.slice();
    this.margin = rest.profit.slice();
    this.touches = new Int32Array(rest.weight.length);
    this.chosenSum = new Float64Array(rest.weight.length);
    rest.weight.forEach((weight, row) => this.credit(row, weight));
    this.neighbours = pricedNeighbours(rest.costs);
    this.demandsOf = transpose(demandLists(rest.demands), count);
    this.shortfall = Float64Array.from(rest.demands, (row) => row.atLeast);
    this.penalty = Float64Array.from(rest.demands, (row) => firstPenalty / (largestOf(row.coefficients) || 1));
  }

  /** The penalty for the demands that are not met. */
  get unmet(): number {
    let sum = 0;
    for (let row = 0; row < this.shortfall.length; row++)
      if (this.shortfall[row] > 1e-13) sum += this.penalty[row] * this.shortfall[row];
    return sum;
  }

  /** What having a unit is worth, demands included, compared with not having it. */
  benefit(unit: number): number {
    const { start, items, values } = this.demandsOf;
    let sum = this.margin[unit];
    for (let at = start[unit]; at < start[unit + 1]; at++) {
      const without = this.shortfall[items[at]] + this.isChosen[unit] * values[at];
      sum += this.penalty[items[at]] * (Math.max(without, 0) - Math.max(without - values[at], 0));
    }
    return sum;
  }

  flip(unit: number): void {
    const { touches, chosenSum, margin, weight, chosen } = this;
    const sign = this.isChosen[unit] ? -1 : 1;
    this.isChosen[unit] ^= 1;
    if (sign > 0) {
      this.place[unit] = chosen.push(unit) - 1;
    } else {
      const moved = chosen.pop() ?? unit;
      if (moved !== unit) chosen[(this.place[moved] = this.place[unit])] = moved;
    }
    const own = margin[unit];
    this.score += sign * own;
    this.worth += sign * this.rest.profit[unit];
    this.cost += sign * this.price[unit];
    const { start, items } = this.rest.columns;
    for (let at = start[unit], end = start[unit + 1]; at < end; at++) {
      const row = items[at];
      const others = sign > 0 ? touches[row]++ : --touches[row];
      if (sign < 0) chosenSum[row] -= unit;
      if (others === 1) {
        margin[chosenSum[row]] -= sign * weight[row];
      } else if (others === 0) {
        this.worth += sign * this.rest.weight[row];
        this.credit(row, -sign * weight[row]);
      }
      if (sign > 0) chosenSum[row] += unit;
    }
    margin[unit] = own;
    this.work += start[unit + 1] - start[unit];
    shift(this.price, this.neighbours, unit, -2 * sign);
    shift(this.shortfall, this.demandsOf, unit, -sign);
  }

  /** Makes an untouched row count for more. */
  stress(row: number, extra: number): void {
    this.weight[row] += extra;
    this.credit(row, extra);
  }

  stressUnmetDemands(factor: number): void {
    for (let row = 0; row < this.shortfall.length; row++)
      if (this.shortfall[row] > 1e-13) this.penalty[row] = Math.min(1e200, this.penalty[row] * factor);
  }

  private credit(row: number, amount: number): void {
    const { start, items } = this.rest.rows;
    const { margin } = this;
    for (let at = start[row], end = start[row + 1]; at < end; at++) margin[items[at]] += amount;
    this.work += start[row + 1] - start[row];
  }
}

function shift(target: Float64Array, { start, items, values }: WeightedLists, list: number, factor: number): void {
  for (let at = start[list]; at < start[list + 1]; at++) target[items[at]] += factor * values[at];
}
