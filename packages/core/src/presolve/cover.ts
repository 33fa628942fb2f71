import type { Choice } from '../choice/choice.js';
import { freeUnits, smallestSelection, type Fixing } from '../choice/fixing.js';
import { amountsHeld } from '../choice/measures.js';
import { cladeCounts } from '../diversity/score.js';
import { cladesToLeave, ONE_SIDED, type SplitSystem } from '../diversity/split-system.js';
import { listAt, listCount, listLength, type Lists } from '../util/lists.js';
import type { Work } from '../util/work.js';
import { Holders, MOST_ENTRIES } from './holders.js';
import { RowPool } from './row-pool.js';
import { SureSides } from './sure-sides.js';

/** Part of a row's weight that is earned only if other rows are touched too. */
export interface Condition {
  readonly weight: number;
  readonly row: number;
  readonly others: readonly number[];
}

/**
 * Diversity as weighted covering: `constant`, plus the weight of each row that has a chosen unit. For a selection
 * that reaches the floor, that is never less than its diversity.
 */
export interface Cover {
  /** The free units. Rows refer to them by their place here. */
  readonly units: Int32Array;
  readonly rows: Lists;
  readonly weight: Float64Array;
  readonly constant: number;
  readonly conditions: readonly Condition[];
  /** Whether, with its conditions, it equals the diversity whenever either reaches the floor. */
  readonly exact: boolean;
}

export interface CoverOptions {
  /** Selections with less diversity than this are of no interest. */
  readonly floor: number;
  readonly withConditions: boolean;
}

/** A split much heavier than the floor would drown the others in rounding if it were added and taken away again. */
const HEAVIEST_TO_PART = 1000;

/** Marks the clades on which some split with a weight is built. */
function weightyClades({ clades, weight, side, universe }: SplitSystem): Uint8Array {
  const marks = new Uint8Array(listCount(clades));
  weight.forEach((own, split) => {
    if (own === 0) return;
    marks[side[split]] = 1;
    if (universe[split] !== ONE_SIDED) marks[universe[split]] = 1;
  });
  for (let clade = marks.length - 1; clade >= 0; clade--)
    for (let at = clades.start[clade]; marks[clade] && at < clades.start[clade + 1]; at++) marks[clades.items[at]] = 1;
  return marks;
}

/** Undefined when the rows would not fit in memory. */
export function* buildCover(
  problem: Choice,
  splits: SplitSystem,
  fixed: Fixing,
  { floor, withConditions }: CoverOptions,
): Work<Cover | undefined> {
  const units = freeUnits(fixed);
  const holders = yield* Holders.of(splits, problem.holdings, units, weightyClades(splits));
  if (!holders) return undefined;
  const held = cladeCounts(splits, amountsHeld(problem, smallestSelection(fixed)));
  const sure = new SureSides(splits, held, holders, units.length, floor);
  const pool = new RowPool(
    units.length,
    2 * splits.weight.length + (splits.minorStates?.items.length ?? 0),
    holders.lists.items.length / 1.4,
  );
  const conditions: Condition[] = [];
  let constant = splits.base ?? 0;
  let exact = !problem.minimumAmounts && !problem.benefit;

  const addSplit = (split: number): void => {
    const weight = splits.weight[split];
    const side = splits.side[split];
    const universe = splits.universe[split];
    const first = held[side] > 0 ? undefined : listAt(holders.lists, side);
    if (weight === 0 || first?.length === 0) return;

    // Each second side is the holders of the universe less some confined units.
    const leftOuts: number[][] = [];
    for (const clade of cladesToLeave(splits, split)) {
      if (held[universe] > held[clade]) continue;
      const confined = holders.confined(clade, universe);
      if (confined.length === listLength(holders.lists, universe)) return;
      const followsFromFirst = first && confined.length === 0;
      if (!followsFromFirst && !sure.needsMoreThan(universe, confined)) leftOuts.push(confined);
    }

    // Touching the universe touches a side, so [A and B] = [A] + [B] - 1: two plain rows, and a tighter bound.
    const parts =
      first &&
      leftOuts.length === 1 &&
      !splits.minorStates &&
      weight < HEAVIEST_TO_PART * floor &&
      sure.needsMoreThan(universe);
    if (leftOuts.length > 0 && (pool.entries > MOST_ENTRIES / 2 || (first && !parts && !withConditions))) {
      leftOuts.length = 0;
      exact = false;
    }
    const sides = [...(first ? [first] : []), ...leftOuts.map((confined) => holders.allBut(universe, confined))];
    if (sides.length === 0) {
      constant += weight;
      return;
    }
    const row = pool.add(sides[0], weight);
    if (sides.length === 1) return;
    const others = sides.slice(1).map((other) => pool.add(other, parts ? weight : 0));
    if (parts) constant -= weight;
    else conditions.push({ weight, row, others });
  };
  for (let split = 0; split < splits.weight.length; split++) {
    addSplit(split);
    if (split % 128 === 0) yield;
  }
  return { units, rows: pool.toLists(), weight: pool.weight.toArray(), constant, conditions, exact };
}
