import { shortfallOf } from '@splitdiv/core/internal/problem';
import { largestOf, sumOf, transpose, type WeightedLists } from '@splitdiv/core/internal/util';
import type { Lagrangian } from '../bounds/lagrangian.js';
import { noMultipliers, type Multipliers } from '../bounds/multipliers.js';

/** How much of each new subgradient goes into the direction, and of each new choice into `level`. */
const DEFLECTION = 0.3;
const LEVEL_MIX = 0.1;

/** Steps aim this far below zero, as a share of the surplus, so that they cross it rather than creep up to it. */
const OVERSHOOT = 0.1;

/**
 * Improves multipliers by deflected subgradient steps, each scaled by its row's weight. A step is one pass over the
 * remainder, so this suits large remainders and those with many light rows; it gets near the best bound but not onto it.
 */
export class Subgradient {
  /** The multipliers that gave the lowest bound. */
  best: Multipliers;
  /** A running mean of the subproblem's choices, which tends to the optimum of the linear relaxation. */
  readonly level: Float64Array;
  /** The step size, which falls towards 0 as the bound converges. */
  pace = 1;
  /** The pace is halved after this many steps without a better bound. */
  patience = 6;

  private readonly now: Multipliers;
  private readonly rowScale: Float64Array;
  private readonly demandScale: Float64Array;
  private readonly rowDirection: Float64Array;
  private readonly demandDirection: Float64Array;
  private readonly borderDirection: Float64Array;
  private readonly activity: Float64Array;
  private readonly borderLevel: Float64Array;
  private readonly borderRows?: WeightedLists;
  private lowest = Infinity;
  private steps = 0;
  private stalled = 0;

  /** A `focus` below the ceiling tunes the multipliers for that budget, which bounds cost better when the gap is wide. */
  constructor(
    private readonly proof: Lagrangian,
    start = noMultipliers(proof.subproblem.rest),
    private readonly focus = proof.subproblem.aim.ceiling,
  ) {
    const { rest, ofCost } = proof.subproblem;
    const total = ofCost
      ? sumOf(rest.cost.map(Math.abs)) + 2 * sumOf(rest.borders.price)
      : sumOf(rest.profit) + sumOf(rest.weight);
    const typical = total / rest.units.length || 1;
    this.rowScale = ofCost ? rest.weight.map(() => typical) : rest.weight;
    this.demandScale = Float64Array.from(rest.demands, ({ coefficients, atLeast }) => {
      const largest = largestOf(coefficients);
      return typical / (largest * Math.max(largest, atLeast) || 1);
    });
    this.now = copyOf(start);
    this.best = copyOf(start);
    proof.pricing.price = start.money;
    this.level = new Float64Array(rest.units.length);
    this.activity = new Float64Array(rest.weight.length);
    this.rowDirection = new Float64Array(rest.weight.length);
    this.demandDirection = new Float64Array(rest.demands.length);
    this.borderDirection = new Float64Array(rest.borders.price.length);
    this.borderLevel = new Float64Array(rest.borders.price.length);
    this.borderRows = proof.overlaps && transpose(proof.overlaps, rest.borders.price.length);
  }

  step(): void {
    const { proof, now, best } = this;
    const surplus = proof.evaluate({ ...now, money: proof.pricing.price }, this.focus);
    if (surplus < this.lowest) {
      best.rows.set(now.rows);
      best.demands.set(now.demands);
      best.tilts.set(now.tilts);
      this.best = { ...best, money: proof.pricing.price, count: proof.pricing.last.countPrice };
      this.lowest = surplus;
      this.stalled = 0;
      this.pace = Math.min(2, this.pace * 1.05);
    } else if (++this.stalled >= this.patience) {
      this.pace /= 2;
      this.stalled = 0;
    }
    const { ceiling } = proof.subproblem.aim;
    const beyondFocus = this.focus < ceiling ? proof.pricing.price * (ceiling - this.focus) : 0;
    if (proof.surplus >= 0) this.move(surplus + OVERSHOOT * this.lowest + (1 + OVERSHOOT) * beyondFocus);
    this.steps++;
  }

  /** `distance` is how far the bound is meant to fall. */
  private move(distance: number): void {
    const { level } = this.proof.pricing;
    const mix = Math.max(LEVEL_MIX, 1 / (this.steps + 1));
    for (let unit = 0; unit < level.length; unit++) this.level[unit] += mix * (level[unit] - this.level[unit]);
    const blend = this.steps === 0 ? 1 : DEFLECTION;
    const norm = this.aimBorders(blend) + this.aimRows(blend) + this.aimDemands(blend);
    const size = (this.pace * distance) / norm;
    if (!(size > 0 && size < Infinity)) {
      this.pace = 0;
      return;
    }
    const { rows, demands, tilts } = this.now;
    const { rowScale, rowDirection } = this;
    const { caps } = this.proof;
    for (let row = 0; row < rows.length; row++) {
      const moved = rows[row] + size * rowScale[row] * rowDirection[row];
      rows[row] = moved < 0 ? 0 : moved > caps[row] ? caps[row] : moved;
    }
    for (let row = 0; row < demands.length; row++)
      demands[row] = Math.max(0, demands[row] + size * this.demandScale[row] * this.demandDirection[row]);
    for (let border = 0; border < tilts.length; border++)
      tilts[border] = Math.max(-1, Math.min(1, tilts[border] - 2 * size * this.borderDirection[border]));
  }

  /** Each `aim…` blends the subgradient into its direction and returns the direction's squared length. */
  private aimBorders(blend: number): number {
    const { level, tilt, overlap, price } = this.proof.pricing;
    const { first, second, price: borderPrice } = this.proof.subproblem.rest.borders;
    const { borderDirection: direction, borderLevel } = this;
    let norm = 0;
    for (let border = 0; border < tilt.length; border++) {
      const worth = 2 * price * borderPrice[border] - overlap[border];
      const difference = worth < 0 ? 0 : level[second[border]] - level[first[border]];
      borderLevel[border] = worth < 0 ? 0 : level[second[border]] - ((1 - tilt[border]) / 2) * difference;
      const towards = (direction[border] += blend * (difference - direction[border]));
      if (worth > 0 && (towards > 0 ? tilt[border] > -1 : tilt[border] < 1)) norm += worth * towards * towards;
    }
    return norm;
  }

  private aimRows(blend: number): number {
    const { activity, rowScale, rowDirection: direction, borderRows, borderLevel } = this;
    const { rows } = this.now;
    const { caps, pricing, subproblem } = this.proof;
    const { start, items } = subproblem.rest.columns;
    activity.fill(0);
    for (let unit = 0; unit < pricing.level.length; unit++) {
      const level = pricing.level[unit];
      if (level > 0) for (let at = start[unit], end = start[unit + 1]; at < end; at++) activity[items[at]] += level;
    }
    for (let border = 0; borderRows && border < borderLevel.length; border++) {
      if (borderLevel[border] === 0) continue;
      for (let at = borderRows.start[border]; at < borderRows.start[border + 1]; at++)
        activity[borderRows.items[at]] -= borderLevel[border] * borderRows.values[at];
    }
    let norm = 0;
    for (let row = 0; row < rows.length; row++) {
      const towards = (direction[row] += blend * (1 - activity[row] - direction[row]));
      if (towards > 0 ? rows[row] < caps[row] : rows[row] > 0) norm += rowScale[row] * towards * towards;
    }
    return norm;
  }

  private aimDemands(blend: number): number {
    const { demands } = this.now;
    const { level } = this.proof.pricing;
    let norm = 0;
    for (let row = 0; row < demands.length; row++) {
      const shortfall = shortfallOf(this.proof.subproblem.rest.demands[row], level);
      const towards = (this.demandDirection[row] += blend * (shortfall - this.demandDirection[row]));
      if (towards > 0 || demands[row] > 0) norm += this.demandScale[row] * towards * towards;
    }
    return norm;
  }
}

const copyOf = (from: Multipliers): Multipliers => ({
  ...from,
  rows: from.rows.slice(),
  demands: from.demands.slice(),
  tilts: from.tilts.slice(),
});
