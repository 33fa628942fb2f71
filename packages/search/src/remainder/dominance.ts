import { rulesOf, type Problem } from '@splitdiv/core/internal/problem';
import { listAt, listLength, transpose, upTo, type WeightedLists } from '@splitdiv/core/internal/util';
import { demandLists, type Remainder } from './remainder.js';

/** Keeps the search for a stand-in linear in the size of the remainder. */
const MOST_RIVALS = 300;

/**
 * Which units can stand in for which. One does when it is in all the other's rows, earns as much alone, costs no more
 * and serves each demand as well: swapping it in for the other then keeps a selection valid and no worse.
 */
export class Dominance {
  private readonly demandsOf: WeightedLists;
  /** Units for which a swap could change something that the remainder does not show. */
  private readonly isBarred: Uint8Array;
  private readonly surplus: Float64Array;

  constructor(
    problem: Problem,
    private readonly rest: Remainder,
    private readonly costsCount: boolean,
  ) {
    const demands = rest.demands.filter((demand) => !demand.isCut);
    this.demandsOf = transpose(demandLists(demands), rest.units.length);
    this.surplus = new Float64Array(demands.length);
    this.isBarred = new Uint8Array(rest.units.length).fill(rest.exact ? 0 : 1);
    for (const ends of [rest.borders.first, rest.borders.second]) for (const unit of ends) this.isBarred[unit] = 1;
    for (const rule of rulesOf(problem)) {
      if (!rule.complete) continue;
      const involved = rule.beyondRows?.(rest.fixed);
      rest.units.forEach((unit, place) => (this.isBarred[place] |= involved?.[unit] ?? 1));
    }
  }

  /** A selection that has one of these and lacks `unit` is no better than one that has `unit`. */
  outdoneBy(unit: number): number[] {
    return upTo(this.rest.units.length).filter((other) => this.standsIn(unit, other));
  }

  /** Units that an optimal selection can do without: beside their stand-in, which stays free, they add nothing. */
  needless(): number[] {
    const { rows, columns, profit, cost, units } = this.rest;
    const { start, values } = this.demandsOf;
    const gone = new Uint8Array(units.length);
    return upTo(units.length).filter((unit) => {
      if (this.isBarred[unit] || profit[unit] > 0 || cost[unit] < 0) return false;
      if (values.subarray(start[unit], start[unit + 1]).some((coefficient) => coefficient > 0)) return false;
      const own = listAt(columns, unit);
      const rarest = own.reduce((best, row) => (listLength(rows, row) < listLength(rows, best) ? row : best), own[0]);
      const rivals = own.length > 0 ? listAt(rows, rarest).subarray(0, MOST_RIVALS) : undefined;
      if (rivals?.some((other) => !gone[other] && this.standsIn(other, unit)) ?? true) gone[unit] = 1;
      return gone[unit] === 1;
    });
  }

  private standsIn(better: number, worse: number): boolean {
    const { profit, cost, columns } = this.rest;
    if (better === worse || this.isBarred[better] || this.isBarred[worse]) return false;
    if (profit[better] < profit[worse] || (this.costsCount && cost[better] > cost[worse])) return false;
    if (listLength(columns, better) < listLength(columns, worse)) return false;
    // Columns are in rising order, so inclusion is one merge.
    let at = columns.start[better];
    const end = columns.start[better + 1];
    for (let wanted = columns.start[worse]; wanted < columns.start[worse + 1]; wanted++) {
      while (at < end && columns.items[at] < columns.items[wanted]) at++;
      if (at === end || columns.items[at] !== columns.items[wanted]) return false;
    }
    return this.servesAsWell(better, worse);
  }

  private servesAsWell(better: number, worse: number): boolean {
    const { start, items, values } = this.demandsOf;
    const { surplus } = this;
    surplus.fill(0);
    for (let at = start[better]; at < start[better + 1]; at++) surplus[items[at]] += values[at];
    for (let at = start[worse]; at < start[worse + 1]; at++) surplus[items[at]] -= values[at];
    return surplus.every((difference) => difference >= 0);
  }
}
