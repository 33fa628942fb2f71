import {
  costTerms,
  linearCosts,
  pricedNeighbours,
  settleCosts,
  type CostTerms,
} from '@splitdiv/core/internal/formulations';
import {
  freeUnits,
  rulesOf,
  smallestSelection,
  type Fixing,
  type Problem,
  type Selection,
} from '@splitdiv/core/internal/problem';
import { Growing, transpose, type WeightedLists } from '@splitdiv/core/internal/util';

/** Targets are lowered by this share, which is more than any rounding, so that no valid selection is lost. */
const SHORTFALL = 1e-10;

/**
 * The least-cost problem over the units that are still free: minimise `constant`, the weights of the chosen units and
 * the price of each border with one chosen side, such that the chosen shares of each target add up to 1.
 */
export interface Cover {
  /** The exact cost. `constant` and `weight` err on the low side, for bounds. */
  readonly costs: CostTerms;
  readonly constant: number;
  readonly weight: Float64Array;
  /** Each unit's neighbours, with the price of the border. A border is listed from both sides. */
  readonly borders: WeightedLists;
  /** The targets that each unit serves, with its share of each. No share is above 1. */
  readonly shares: WeightedLists;
  readonly targetCount: number;
}

/** A cover that is left of a larger one. */
export interface Part extends Cover {
  /** The index of each unit and target in the larger cover. */
  readonly units: Int32Array;
  readonly targets: Int32Array;
  /** The share of each such target that the fixed units left to be met. */
  readonly missing: Float64Array;
}

export interface Target {
  readonly amount: number;
  readonly units: ArrayLike<number>;
  readonly amounts: ArrayLike<number>;
}

/** The rows of the problem's constraints that only ask for enough of something: amount targets and required taxa. */
export const targetsOf = (problem: Problem): Target[] =>
  rulesOf(problem)
    .flatMap((rule) => rule.rows?.() ?? [])
    .map(({ units, coefficients, atLeast = 0 }) => ({
      amount: atLeast,
      units,
      amounts: Float64Array.from(coefficients),
    }))
    .filter(({ amounts }) => amounts.every((amount) => amount >= 0));

/** The cover of all the problem's units. It ignores every rule but `targets`, so its bounds hold for the problem. */
export function coverOf(problem: Problem, targets: readonly Target[] = targetsOf(problem)): Cover {
  const needed = targets
    .filter(({ amount }) => amount > 0)
    .map((target) => ({ ...target, amount: target.amount * (1 - SHORTFALL) }));
  return { ...costing(costTerms(problem)), shares: sharesOf(needed, problem.units.length), targetCount: needed.length };
}

const costing = (costs: CostTerms): Omit<Cover, 'shares' | 'targetCount'> => ({
  costs,
  ...linearCosts(costs),
  borders: pricedNeighbours(costs),
});

/** For each unit, its share of each target. A share above 1 meets the target no better than 1 does. */
export function sharesOf(targets: readonly Target[], unitCount: number): WeightedLists {
  const rows = new ListsBuilder();
  for (const { amount, units, amounts } of targets) {
    for (let at = 0; at < units.length; at++)
      if (amounts[at] > 0) rows.add(units[at], Math.min(1, amounts[at] / amount));
    rows.endList();
  }
  return transpose(rows.build(), unitCount);
}

/** What is left of `cover` once the units that `fixed` gives as 0 or 1 are settled. Targets that they meet are dropped. */
export function restrict(cover: Cover, fixed: Fixing): Part {
  const units = freeUnits(fixed);
  const missing = heldShares(cover, smallestSelection(fixed)).map((held) => 1 - held);
  let targetCount = 0;
  const target = Int32Array.from(missing, (share) => (share > 0 ? targetCount++ : -1));

  const shares = new ListsBuilder();
  for (const unit of units) {
    for (let at = cover.shares.start[unit]; at < cover.shares.start[unit + 1]; at++) {
      const old = cover.shares.items[at];
      if (target[old] >= 0) shares.add(target[old], Math.min(1, cover.shares.values[at] / missing[old]));
    }
    shares.endList();
  }
  return {
    units,
    targets: Int32Array.from(missing.keys()).filter((old) => missing[old] > 0),
    missing: missing.filter((share) => share > 0),
    ...costing(settleCosts(cover.costs, fixed)),
    shares: shares.build(),
    targetCount,
  };
}

/** Turns a selection of `part`, which is `restrict(whole, fixed)`, into one of the whole. */
export function widen(part: Pick<Part, 'units'>, fixed: Fixing, selection: Selection): Selection {
  const whole = smallestSelection(fixed);
  for (let unit = 0; unit < selection.length; unit++) whole[part.units[unit]] = selection[unit];
  return whole;
}

/** The share of each target that is held when each unit is taken to the given extent. */
export function heldShares({ shares, targetCount }: Cover, taken: ArrayLike<number>): Float64Array {
  const held = new Float64Array(targetCount);
  for (let unit = 0; unit < taken.length; unit++) {
    if (taken[unit] === 0) continue;
    for (let at = shares.start[unit]; at < shares.start[unit + 1]; at++) {
      held[shares.items[at]] += taken[unit] * shares.values[at];
    }
  }
  return held;
}

export const meetsTargets = (cover: Cover, selection: Selection): boolean =>
  heldShares(cover, selection).every((held) => held >= 1);

export const canMeetTargets = (cover: Cover): boolean =>
  meetsTargets(cover, new Uint8Array(cover.weight.length).fill(1));

/** About how many steps one pass over the cover takes. */
export const coverSize = (cover: Cover): number =>
  cover.weight.length + cover.borders.items.length + cover.shares.items.length + cover.targetCount;

class ListsBuilder {
  private readonly start = Growing.integers();
  private readonly items = Growing.integers();
  private readonly values = Growing.reals();

  constructor() {
    this.endList();
  }

  add(item: number, value: number): void {
    this.items.push(item);
    this.values.push(value);
  }

  endList(): void {
    this.start.push(this.items.length);
  }

  build(): WeightedLists {
    return { start: this.start.toArray(), items: this.items.toArray(), values: this.values.toArray() };
  }
}
