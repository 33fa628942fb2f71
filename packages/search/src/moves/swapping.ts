import { shortfallOf } from '@splitdiv/core/internal/problem';
import { listAt, markedIn, transpose, upTo, type Lists, type Work } from '@splitdiv/core/internal/util';
import type { LowestShare } from '../coverage/lowest-share.js';
import { selectionOf, type Remainder } from '../remainder/remainder.js';
import type { Seeker } from '../state/state.js';

/** How many of the best newcomers are checked against the demands. */
const MOST_CHECKED = 8;
const MOST_WORK = 3e8;

/** Raises the lowest share of a selection by adding and swapping single units. */
export class Swapping {
  /** The entries visited. */
  work: number;
  private readonly columns: Lists;
  private readonly chosen: Uint8Array;
  private readonly counts: Float64Array;
  private count = 0;
  private spent: number;

  constructor(
    private readonly seeker: Seeker,
    private readonly rest: Remainder,
    private readonly shares: LowestShare,
  ) {
    this.columns = transpose(shares.rows, rest.units.length);
    this.chosen = new Uint8Array(rest.units.length);
    this.counts = shares.countsAt(this.chosen);
    this.spent = rest.spent;
    this.work = 3 * shares.size;
  }

  /** Starts from those of these units that fit, in their order. Says whether the seeker took the result. */
  *improve(start: Iterable<number>): Work<boolean> {
    const { shares, counts, chosen, seeker } = this;
    for (const unit of start) if (this.fits(unit)) this.change(unit, 1);
    for (let turn = 0; this.work < MOST_WORK;) {
      const now = shares.sharesAt(counts);
      const order = upTo(now.length).sort((a, b) => now[a] - now[b]);
      const lowest = now[order[0]] ?? 1;
      if (lowest >= 1) break;
      const outs = [-1, ...markedIn(chosen)];
      this.work += shares.branchCount;
      let idle = 0;
      for (; idle < outs.length && this.work < MOST_WORK; idle++) {
        if (this.swap(outs[turn++ % outs.length], order, lowest)) break;
        if (shares.size > 1e5) yield;
      }
      if (idle === outs.length) break;
      yield;
    }
    const isBetter = shares.sharesAt(counts).every((share) => share >= seeker.cutoff);
    return isBetter && seeker.offer(selectionOf(this.rest, markedIn(chosen)));
  }

  /** Puts the best unit in the place of `out`, if that raises the lowest share. The low trees rule out most units. */
  private swap(out: number, order: readonly number[], lowest: number): boolean {
    const { shares, chosen } = this;
    if (out >= 0) this.change(out, 0);
    let left = upTo(chosen.length).filter((unit) => !chosen[unit] && unit !== out && this.fits(unit));
    const reached = new Float64Array(chosen.length).fill(1);
    const gains = new Float64Array(chosen.length);
    for (let at = 0; at < order.length && left.length > 0; at++) {
      const share = shares.addGains(order[at], this.counts, gains.fill(0));
      left = left.filter((unit) => (reached[unit] = Math.min(reached[unit], share + gains[unit])) > lowest + 1e-12);
      this.work += 10 * chosen.length + (2 * shares.branchCount) / order.length + shares.size / 20;
    }
    for (const unit of left.sort((a, b) => reached[b] - reached[a]).slice(0, MOST_CHECKED)) {
      this.change(unit, 1);
      if (this.rest.demands.every((demand) => shortfallOf(demand, chosen) <= 1e-9)) return true;
      this.change(unit, 0);
    }
    if (out >= 0) this.change(out, 1);
    return false;
  }

  private fits(unit: number): boolean {
    return this.count < this.rest.room && this.spent + this.rest.cost[unit] <= this.seeker.ceiling;
  }

  private change(unit: number, to: number): void {
    const by = to ? 1 : -1;
    this.chosen[unit] = to;
    this.count += by;
    this.spent += by * this.rest.cost[unit];
    for (const row of listAt(this.columns, unit)) this.counts[row] += by;
  }
}
