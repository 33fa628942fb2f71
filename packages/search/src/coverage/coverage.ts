import type { Fixing, UnitRow } from '@splitdiv/core/internal/problem';
import type { WeightedLists } from '@splitdiv/core/internal/util';

/**
 * Worth that takes several units to earn: a concave function of the free units' levels, which at a whole selection is
 * no less than its diversity.
 */
export interface Coverage {
  /** The entries that one plane visits. */
  readonly size: number;
  /** The entries that it holds for itself, where it does not share its rows with the one that it came from. */
  readonly ownEntries?: number;
  /** The sizes of its terms added up, and their number, for the rule on rounding. */
  readonly magnitude: number;
  readonly termCount: number;
  /**
   * Writes the `slopes` of a plane, none of them negative, and returns its height. Whatever the levels, no selection's
   * diversity lies above the plane; they only say where it should be low.
   */
  planeAt(level: Float64Array, slopes: Float64Array): number;
  /** Over the units that stay free. */
  restrict(decided: Fixing): Coverage;
  /** A lower one, for just the selections that add at most `room` units and cost at most `ceiling`. */
  within?(room: number, ceiling: number): Coverage;
  /** The taxa that are neither sure nor lost. */
  needs?(): Iterable<Need>;
  /** A lower one, for just the selections that keep none of these taxa. */
  without?(taxa: readonly number[]): Coverage;
}

/** A row over the free units that every selection which keeps the taxon meets. Its largest coefficient is 1. */
export interface Need extends UnitRow {
  readonly taxon: number;
}

/** The units that are still free, those fixed in, and the shares that these hold. The shares themselves are never copied. */
export interface Holding {
  readonly units: Int32Array;
  readonly chosen: readonly number[];
  readonly held: Float64Array;
}

export function holdingAfter(before: Holding, shares: WeightedLists, decided: Fixing): Holding {
  const held = before.held.slice();
  const added = before.units.filter((_, place) => decided[place] === 1);
  for (const unit of added) addShares(held, shares, unit, 1);
  return { units: before.units.filter((_, place) => decided[place] < 0), chosen: [...before.chosen, ...added], held };
}

export function addShares(sums: Float64Array, { start, items, values }: WeightedLists, unit: number, by: number): void {
  for (let at = start[unit], end = start[unit + 1]; at < end; at++) sums[items[at]] += by * values[at];
}

export const entriesOf = ({ start }: WeightedLists, units: Int32Array): number =>
  units.reduce((sum, unit) => sum + start[unit + 1] - start[unit], 0);
