import { pricedNeighbours } from '@splitdiv/core/internal/presolve';
import type { Selection, UnitRow } from '@splitdiv/core/internal/problem';
import { transpose, type WeightedLists } from '@splitdiv/core/internal/util';
import { demandLists, type Remainder } from './remainder.js';

/** Targets are lowered by this share, which is more than any rounding, so that no valid selection is lost. */
const SHORTFALL = 1e-10;

/** A remainder whose demands are all targets, laid out by unit for the methods that visit one unit at a time. */
export interface ByUnit extends Pick<Remainder, 'costs' | 'spent' | 'cost'> {
  /** Each unit's neighbours, with the price of the border. A border is listed from both sides. */
  readonly borders: WeightedLists;
  /** The targets that each unit serves, with its share of each. A target is met at 1, and no share is above that. */
  readonly shares: WeightedLists;
  readonly targetCount: number;
}

export function isTarget({ coefficients }: UnitRow): boolean {
  for (let at = 0; at < coefficients.length; at++) if (coefficients[at] < 0) return false;
  return true;
}

export function byUnit({ costs, spent, cost, demands }: Remainder): ByUnit {
  const lists = demandLists(demands);
  const { start, values } = lists;
  demands.forEach(({ atLeast }, target) => {
    const amount = atLeast * (1 - SHORTFALL);
    for (let at = start[target]; at < start[target + 1]; at++) values[at] = Math.min(1, values[at] / amount);
  });
  const shares = transpose(lists, cost.length);
  return { costs, spent, cost, borders: pricedNeighbours(costs), shares, targetCount: demands.length };
}

/** The share of each target that is held when each unit is taken to the given extent. */
export function heldShares({ shares, targetCount }: ByUnit, taken: ArrayLike<number>): Float64Array {
  const held = new Float64Array(targetCount);
  for (let unit = 0; unit < taken.length; unit++) {
    if (taken[unit] === 0) continue;
    for (let at = shares.start[unit]; at < shares.start[unit + 1]; at++) {
      held[shares.items[at]] += taken[unit] * shares.values[at];
    }
  }
  return held;
}

export const meetsTargets = (layout: ByUnit, selection: Selection): boolean =>
  heldShares(layout, selection).every((held) => held >= 1);

export const canMeetTargets = (layout: ByUnit): boolean =>
  meetsTargets(layout, new Uint8Array(layout.cost.length).fill(1));

/** About how many steps one pass takes. */
export const passSize = (layout: ByUnit): number =>
  layout.cost.length + layout.borders.items.length + layout.shares.items.length + layout.targetCount;
