import type { Selection } from '@splitdiv/core/internal/problem';
import { listAt, listLength, seededRandom, sumOf, type Random, type Work } from '@splitdiv/core/internal/util';
import { aimAt, type Aim } from '../remainder/aim.js';
import { selectionOf, sizeOf, type Remainder } from '../remainder/remainder.js';
import type { SearchState } from '../state/state.js';
import { Walk } from './walk.js';

export interface Effort {
  /** Stops after this many rounds without a better selection. */
  readonly patience: number;
  /** Stops after visiting this many entries. */
  readonly work: number;
  readonly seed: number;
  /** Default: the best selection so far. */
  readonly start?: Selection;
}

const WORK_BETWEEN_YIELDS = 1e6;

/**
 * Greedy, then rounds of dropping a few units and refilling. It always seeks the most diversity within the ceiling;
 * for a least-cost goal the ceiling falls each time that the target is reached.
 */
export function* searchLocally(state: SearchState, rest: Remainder, effort: Effort): Work {
  if (rest.units.length > 0) yield* new LocalSearch(state, rest, effort).run();
}

class LocalSearch {
  private readonly walk: Walk;
  private readonly random: Random;
  private aim: Aim;
  private round = 1;
  /** A unit changed in this round's ruin is not changed back by its refill. */
  private readonly heldIn: Int32Array;
  private readonly journal: number[] = [];
  private readonly typicalWeight: number;
  /** The share of a unit's cost, against its share of the room, in what it uses up. */
  private roomPrice = 0;

  constructor(
    private readonly state: SearchState,
    private readonly rest: Remainder,
    private readonly effort: Effort,
  ) {
    const total = sumOf(rest.weight) + sumOf(rest.profit) || 1;
    this.typicalWeight = total / (rest.weight.length + rest.units.length);
    this.walk = new Walk(rest, total / Math.min(rest.units.length, rest.room || 1));
    this.random = seededRandom(effort.seed);
    this.aim = aimAt(state, rest);
    this.heldIn = new Int32Array(rest.units.length);
  }

  *run(): Work {
    const { walk, effort, state, rest } = this;
    yield* this.start();
    this.offer();
    this.shed();
    for (let idle = 0, yielded = 0; idle < effort.patience && walk.work < effort.work; idle++) {
      while (this.offer()) {
        idle = 0;
        if (state.minimising && walk.cost <= this.aim.ceiling) return;
        this.shed();
        yield;
      }
      if (rest.room <= 0) return;
      this.stressMisses();
      this.tryChange();
      if (walk.work < yielded + WORK_BETWEEN_YIELDS) continue;
      yielded = walk.work;
      yield;
    }
  }

  private *start(): Work {
    const { walk, rest, state } = this;
    const { start: best = state.best?.selection } = this.effort;
    // A best selection of nearly everything is only a placeholder, and greedy does better from nothing.
    if (best && (this.effort.start || sumOf(best) < state.fixed.length / 2))
      for (let unit = 0; unit < rest.units.length; unit++) if (best[rest.units[unit]]) walk.flip(unit);
    this.shed();
    for (let yielded = 0; this.addBest(0); this.journal.length = 0) {
      if (walk.work < yielded + WORK_BETWEEN_YIELDS) continue;
      yielded = walk.work;
      yield;
    }
  }

  private get isEnough(): boolean {
    return this.walk.worth >= this.aim.floor && this.walk.unmet === 0;
  }

  private offer(): boolean {
    const { walk, state, rest } = this;
    if (!this.isEnough || walk.cost > this.aim.ceiling) return false;
    walk.work += sizeOf(rest) / 4;
    if (!state.offer(selectionOf(rest, walk.chosen))) return false;
    this.aim = aimAt(state, rest);
    return true;
  }

  private tryChange(): void {
    const { walk, random, journal } = this;
    const before = walk.score - walk.unmet;
    const typicalLoss = walk.chosen.length > 0 ? Math.abs(walk.margin[this.anyChosen()]) : 0;
    journal.length = 0;
    this.round++;
    this.ruin();
    this.shed();
    const noise = random() < 0.5 ? 0 : 0.3;
    while (this.addBest(noise));
    const fits = walk.cost <= this.aim.ceiling && walk.chosen.length <= this.rest.room;
    if (fits && (this.isEnough || walk.score - walk.unmet >= before + 0.02 * typicalLoss * Math.log(random()))) return;
    for (const unit of journal.toReversed()) walk.flip(unit);
  }

  private anyChosen(): number {
    return this.walk.chosen[Math.floor(this.random() * this.walk.chosen.length)];
  }

  /** Drops a few units, often neighbours, or forces in one that a missed row needs. */
  private ruin(): void {
    const { walk, random, rest } = this;
    if (random() < 0.3 || walk.chosen.length === 0) {
      let unit = Math.floor(random() * rest.units.length);
      for (let tries = 0; tries < 8; tries++) {
        const other = Math.floor(random() * rest.units.length);
        if (walk.isChosen[unit] || (!walk.isChosen[other] && this.ratio(other) > this.ratio(unit) && random() < 0.7))
          unit = other;
      }
      this.change(unit, true);
      return;
    }
    let unit = this.anyChosen();
    this.change(unit, true);
    while (walk.chosen.length > 0 && random() < 0.55) {
      const next =
        listLength(walk.neighbours, unit) > 0
          ? listAt(walk.neighbours, unit).find((other) => walk.isChosen[other] === 1)
          : undefined;
      unit = next ?? this.anyChosen();
      this.change(unit, false);
    }
  }

  private change(unit: number, hold: boolean): void {
    this.walk.flip(unit);
    this.journal.push(unit);
    if (hold) this.heldIn[unit] = this.round;
  }

  /** Benefit for what the unit uses up. */
  private ratio(unit: number): number {
    const { walk } = this;
    const benefit = this.rest.demands.length > 0 ? walk.benefit(unit) : walk.margin[unit];
    if (this.aim.ceiling === Infinity) return benefit;
    const uses = walk.price[unit] + this.roomPrice;
    return uses > 0 ? benefit / uses : benefit > 0 || (benefit === 0 && uses < 0) ? Infinity : -1;
  }

  /** Removes the least useful units until the selection fits. */
  private shed(): void {
    const { walk, rest } = this;
    this.roomPrice =
      this.aim.ceiling < Infinity && rest.room < rest.units.length && this.random() < 0.5
        ? (this.aim.ceiling - rest.spent) / (rest.room || 1)
        : 0;
    while (walk.chosen.length > 0 && (walk.cost > this.aim.ceiling || walk.chosen.length > rest.room)) {
      let worst = walk.chosen[0];
      let lowest = Infinity;
      for (const unit of walk.chosen) {
        const ratio = this.heldIn[unit] === this.round ? Infinity : this.ratio(unit);
        if (ratio < lowest) [worst, lowest] = [unit, ratio];
      }
      walk.work += 3 * walk.chosen.length;
      this.change(worst, false);
    }
  }

  /** Adds the most useful unit that fits, if there is one and the selection is not yet enough. */
  private addBest(noise: number): boolean {
    const { walk, rest, heldIn, round } = this;
    if (walk.chosen.length >= rest.room || (this.state.minimising && this.isEnough)) return false;
    const left = this.aim.ceiling - walk.cost;
    const least = 1e-9 * this.typicalWeight;
    const hasDemands = rest.demands.length > 0;
    let best = -1;
    let highest = 0;
    for (let unit = 0; unit < heldIn.length; unit++) {
      if (walk.price[unit] > left || walk.isChosen[unit] || heldIn[unit] === round) continue;
      if (!hasDemands && walk.margin[unit] <= least && walk.price[unit] >= 0) continue;
      let ratio = this.ratio(unit);
      if (ratio <= highest) continue;
      if (noise > 0) ratio *= 1 - noise * this.random();
      if (ratio > highest) [best, highest] = [unit, ratio];
    }
    walk.work += heldIn.length * (hasDemands ? 20 : 3);
    if (best >= 0) this.change(best, false);
    return best >= 0;
  }

  /** Rows and demands that must be met, and are not, count for more each round until they are. */
  private stressMisses(): void {
    const { walk, rest, aim } = this;
    walk.stressUnmetDemands(1.2);
    if (aim.slack > 100 * this.typicalWeight && this.round % 16 !== 0) return;
    for (let row = 0; row < rest.weight.length; row++) {
      if (walk.touches[row] === 0 && rest.weight[row] > aim.slack) walk.stress(row, this.typicalWeight);
    }
    walk.work += rest.weight.length;
  }
}
