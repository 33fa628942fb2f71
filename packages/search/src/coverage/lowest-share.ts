import { buildCover, RowPool } from '@splitdiv/core/internal/presolve';
import { freeUnits, placesOf, type Fixing, type Problem } from '@splitdiv/core/internal/problem';
import {
  Growing,
  listAt,
  listCount,
  sumOf,
  upTo,
  type Lists,
  type WeightedLists,
  type Work,
} from '@splitdiv/core/internal/util';
import { diversityFor } from '../state/scale.js';
import type { Coverage } from './coverage.js';

/** Beyond this many entries in its rows or its trees, a solver that is given a few trees at a time does better. */
const MOST_ENTRIES = 1e7;

const TOUCHED = -1;
const LOST = -2;

/** A tree's share is at most its `constant` and the values of those of its branches that hold a chosen unit. */
interface Trees extends WeightedLists {
  readonly constant: readonly number[];
  /** The diversity that stands for a share of 1. */
  readonly scale: number;
  readonly termCount: number;
  /** Whether that is the share itself, for every selection that reaches the floor. */
  readonly exact: boolean;
}

/** Says which plane to take. Any numbers give a true one. */
export interface Mix {
  /** By tree. What they lack of 1 goes to the share 1, which no selection passes. */
  readonly trees: Float64Array;
  /** By row: the part of its weight that its units earn, each for itself. The rest counts as kept. */
  readonly priced: Float64Array;
}

/**
 * The lowest share that a selection keeps of any tree, on the scale of diversity. Branches that have the same free
 * units are one row, whichever trees they are in.
 */
export class LowestShare implements Coverage {
  private constructor(
    private readonly trees: Trees,
    readonly rows: Lists,
    /** By branch: its row, or a negative number once it has none. */
    readonly rowOf: Int32Array,
  ) {}

  /** It holds for the selections whose lowest share is at least `floor`. Undefined when it would be too large. */
  static *of(problem: Problem, fixed: Fixing, floor: number): Work<LowestShare | undefined> {
    const { goal } = problem;
    if (goal.kind !== 'worst-case') return undefined;
    const counts = goal.systems.map(({ weight, minorStates }) => 2 * weight.length + (minorStates?.items.length ?? 0));
    if (sumOf(counts) > MOST_ENTRIES) return undefined;
    const pool = new RowPool(freeUnits(fixed).length, sumOf(counts));
    const [items, values] = [Growing.integers(), Growing.reals()];
    const start = [0];
    const constant: number[] = [];
    let exact = true;
    for (const [tree, total] of goal.totals.entries()) {
      if (!(total > 0)) continue;
      const options = { floor: floor * total, withConditions: false };
      const cover = yield* buildCover(problem, goal.systems[tree], fixed, options);
      if (!cover || pool.entries + cover.rows.items.length > MOST_ENTRIES) return undefined;
      cover.weight.forEach((weight, row) => {
        items.push(pool.add(listAt(cover.rows, row), 0));
        values.push(weight / total);
      });
      start.push(items.length);
      constant.push(cover.constant / total);
      exact &&= cover.exact;
    }
    const termCount = 2 * counts.reduce((most, count) => Math.max(most, count), 0) + counts.length + pool.weight.length;
    const lists = { start: Int32Array.from(start), items: items.toArray(), values: values.toArray() };
    const trees = { ...lists, constant, scale: diversityFor(problem, 1), termCount, exact };
    return new LowestShare(trees, pool.toLists(), Int32Array.from(upTo(pool.weight.length)));
  }

  get size(): number {
    return this.rows.items.length + this.rowOf.length;
  }

  /** A remainder's entry is stored twice, by row and by column, and these only once. */
  get ownEntries(): number {
    return this.size / 2;
  }

  get magnitude(): number {
    return this.trees.scale;
  }

  get termCount(): number {
    return this.trees.termCount;
  }

  get exact(): boolean {
    return this.trees.exact;
  }

  get treeCount(): number {
    return this.trees.constant.length;
  }

  /** The entries that `sharesAt` visits. */
  get branchCount(): number {
    return this.trees.items.length;
  }

  /** By row: the levels of its units added up. */
  countsAt(level: ArrayLike<number>): Float64Array {
    const { start, items } = this.rows;
    const counts = new Float64Array(listCount(this.rows));
    for (let row = 0; row < counts.length; row++)
      for (let at = start[row], end = start[row + 1]; at < end; at++) counts[row] += level[items[at]];
    return counts;
  }

  /** Each tree's share, where each row has `counts` + `offset` chosen units. */
  sharesAt(counts: Float64Array, offset = 0): Float64Array {
    const { rowOf } = this;
    const { start, items, values, constant } = this.trees;
    const kept = new Float64Array(rowOf.length);
    for (let branch = 0; branch < kept.length; branch++) {
      const row = rowOf[branch];
      kept[branch] = row >= 0 ? Math.min(1, counts[row] + offset) : row === TOUCHED ? 1 : 0;
    }
    const shares = new Float64Array(constant.length);
    for (let tree = 0; tree < shares.length; tree++) {
      let share = constant[tree];
      for (let at = start[tree], end = start[tree + 1]; at < end; at++) share += values[at] * kept[items[at]];
      shares[tree] = share;
    }
    return shares;
  }

  /** Adds `factor` × the tree's weight in each row to `weights`, and returns the share that it keeps in any case. */
  addWeights(tree: number, weights: Float64Array, factor = 1): number {
    const { start, items, values, constant } = this.trees;
    let kept = constant[tree];
    for (let at = start[tree]; at < start[tree + 1]; at++) {
      const row = this.rowOf[items[at]];
      if (row >= 0) weights[row] += factor * values[at];
      else if (row === TOUCHED) kept += values[at];
    }
    return kept;
  }

  /** Adds to `gains` what each unit would add to the tree's share of a selection with these counts, and returns that share. */
  addGains(tree: number, counts: Float64Array, gains: Float64Array): number {
    const { start, items, values, constant } = this.trees;
    const { rows, rowOf } = this;
    let share = constant[tree];
    for (let at = start[tree]; at < start[tree + 1]; at++) {
      const row = rowOf[items[at]];
      if (row === LOST) continue;
      if (row === TOUCHED || counts[row] > 0) share += values[at];
      else
        for (let to = rows.start[row], end = rows.start[row + 1]; to < end; to++) gains[rows.items[to]] += values[at];
    }
    return share;
  }

  /** The same `priced` parts as an earlier coverage had, whose rows have since merged. */
  carry({ trees, priced }: Mix, earlierRowOf: Int32Array): Mix {
    const { start, items, values } = this.trees;
    const [whole, part] = [0, 0].map(() => new Float64Array(listCount(this.rows)));
    trees.forEach((factor, tree) => {
      for (let at = start[tree]; factor > 0 && at < start[tree + 1]; at++) {
        const row = this.rowOf[items[at]];
        if (row < 0) continue;
        whole[row] += factor * values[at];
        part[row] += factor * values[at] * priced[earlierRowOf[items[at]]];
      }
    });
    for (let row = 0; row < part.length; row++) part[row] = whole[row] > 0 ? part[row] / whole[row] : 0;
    return { trees, priced: part };
  }

  /**
   * A coverage that is one plane. The lowest share is at most any mean of the shares, and for any θ from 0 to 1 a row
   * is touched at most (1 − θ) + θ × its chosen units.
   */
  above({ trees, priced }: Mix, unitCount: number): Coverage {
    const { scale, constant, termCount } = this.trees;
    const { start, items } = this.rows;
    const factors = trees.map((factor) => (factor > 0 && factor < Infinity ? factor : 0));
    const sum = sumOf(factors);
    const weights = new Float64Array(listCount(this.rows));
    let height = scale * Math.max(0, 1 - sum);
    let magnitude = height;
    factors.forEach((factor, tree) => {
      if (factor === 0) return;
      const part = (scale * factor) / Math.max(1, sum);
      const kept = this.addWeights(tree, weights, part);
      height += part * kept;
      magnitude += part * (kept - constant[tree] + Math.abs(constant[tree]));
    });
    const own = new Float64Array(unitCount);
    for (let row = 0; row < weights.length; row++) {
      const part = priced[row] > 0 ? Math.min(priced[row], 1) : 0;
      height += weights[row] * (1 - part);
      magnitude += weights[row] * (1 - part);
      const slope = weights[row] * part;
      for (let at = start[row], end = start[row + 1]; slope > 0 && at < end; at++) own[items[at]] += slope;
    }
    const planeAt = (_: Float64Array, slopes: Float64Array): number => (slopes.set(own), height);
    return { size: this.size, magnitude, termCount, planeAt, restrict: (decided) => this.restrict(decided) };
  }

  /** The plane of the tree that is lowest at these levels. */
  planeAt(level: Float64Array, slopes: Float64Array): number {
    return this.above(this.mixAt(level), level.length).planeAt(level, slopes);
  }

  mixAt(level: ArrayLike<number>): Mix {
    const counts = this.countsAt(level);
    const shares = this.sharesAt(counts);
    const lowest = shares.reduce((found, share, tree) => (share < shares[found] ? tree : found), 0);
    return {
      trees: shares.map((_, tree) => Number(tree === lowest)),
      priced: counts.map((count) => Number(count < 1)),
    };
  }

  /** The same with a row counted as touched, which loses nothing where a demand says that it is. */
  touching(row: number): LowestShare {
    const rowOf = this.rowOf.map((own) => (own === row ? TOUCHED : own));
    return new LowestShare(this.trees, this.rows, rowOf);
  }

  restrict(decided: Fixing): LowestShare {
    const place = placesOf(decided);
    const { start, items } = this.rows;
    const rowTo = new Int32Array(listCount(this.rows)).fill(TOUCHED);
    for (const row of this.rowOf) if (row >= 0) rowTo[row] = LOST;
    const pool = new RowPool(decided.length, rowTo.length);
    const members = new Int32Array(decided.length + 1);
    for (let row = 0; row < rowTo.length; row++) {
      if (rowTo[row] === TOUCHED) continue;
      let count = 0;
      let at = start[row];
      for (; at < start[row + 1] && decided[items[at]] !== 1; at++) {
        members[count] = place[items[at]];
        if (members[count] >= 0) count++;
      }
      if (at < start[row + 1]) rowTo[row] = TOUCHED;
      else if (count > 0) rowTo[row] = pool.add(members, 0, count);
    }
    const rowOf = this.rowOf.slice();
    for (let branch = 0; branch < rowOf.length; branch++) if (rowOf[branch] >= 0) rowOf[branch] = rowTo[rowOf[branch]];
    return new LowestShare(this.trees, pool.toLists(), rowOf);
  }
}
