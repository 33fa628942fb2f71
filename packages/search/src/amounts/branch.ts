import type { Selection } from '@splitdiv/core/internal/problem';
import type { Work } from '@splitdiv/core/internal/util';
import { coverSize, type Cover } from './cover.js';
import { layoutOf, type Layout } from './layout.js';
import { multipliersOf, type Multipliers } from './multipliers.js';
import { NodeBound } from './node-bound.js';
import { PseudoCosts } from './pseudo-costs.js';
import { Simplex } from './simplex.js';

/** Where a search sends what it finds. */
export interface Incumbent {
  /** Only selections that cost less than this are wanted. It may fall with each offer. */
  readonly cutoff: () => number;
  /** The selection may miss a target by a rounding error, so the receiver checks it. */
  readonly offer: (selection: Selection) => unknown;
}

export interface Branching {
  /** Whether every selection below the final cutoff has been offered. */
  readonly complete: boolean;
  readonly work: number;
  /** The unit that the search branched on first. */
  readonly firstUnit: number;
}

interface Guidance {
  readonly pseudoCosts: PseudoCosts;
  /** Marks the units to prefer for the first branching. */
  readonly first: Uint8Array;
}

const MOST = { units: 1000, targets: 600, borders: 5000, cells: 20_000_000 };
const STEPS = { betweenYields: 2_000_000, branch: 3_000_000, root: 50_000_000 };
const INTEGRAL = 1e-6;
/** At each of the first depths, how many units are tried out even though their records are known. */
const TRIALS = [20, 3, 3, 3, 3];
const MOST_TRIALS = 40;

/** Whether the cover is small enough for a dense tableau. */
export const canBranch = ({ weight, borders, targetCount }: Cover): boolean =>
  weight.length <= MOST.units && targetCount <= MOST.targets && borders.items.length <= 2 * MOST.borders;

/** Searches depth first for about `work` steps. */
export function* branchAndBound(
  cover: Cover,
  start: Multipliers,
  incumbent: Incumbent,
  work: number,
  { pseudoCosts = PseudoCosts.forUnits(cover.weight.length), first }: Partial<Guidance> = {},
): Work<Branching> {
  if (!canBranch(cover)) return { complete: false, work: coverSize(cover), firstUnit: 0 };
  return yield* new Search(cover, incumbent, pseudoCosts, first).run(start, work);
}

interface Level {
  readonly node: Simplex;
  readonly idle: Uint8Array;
  bound: number;
  unit: number;
  /** The values of `unit` still to be tried, last first. */
  pending: number[];
}

class Search {
  private readonly layout: Layout;
  private readonly bounds: NodeBound;
  private readonly levels: Level[] = [];
  private work = 0;

  constructor(
    private readonly cover: Cover,
    private readonly incumbent: Incumbent,
    private readonly pseudoCosts: PseudoCosts,
    private readonly first?: Uint8Array,
  ) {
    this.layout = layoutOf(cover);
    this.bounds = new NodeBound(cover, this.layout);
  }

  *run(start: Multipliers, limit: number): Work<Branching> {
    const root = this.level(0);
    root.node.start(this.cover, start);
    while (root.node.solve(Infinity, STEPS.betweenYields) && root.node.work < STEPS.root) yield;
    if (this.prove(root) < this.incumbent.cutoff()) yield* this.expand(0);
    let depth = 0;
    for (let lastYield = this.work; depth >= 0;) {
      const level = this.levels[depth];
      const value = level.bound < this.incumbent.cutoff() ? level.pending.pop() : undefined;
      if (value === undefined) depth--;
      else if (this.work > limit || (depth + 2 >= this.levels.length && this.isFull())) break;
      else if (this.solveChild(depth, level.unit, value) < this.incumbent.cutoff()) yield* this.expand(++depth);
      if (this.work - lastYield < STEPS.betweenYields) continue;
      lastYield = this.work;
      yield;
    }
    return { complete: depth < 0, work: this.work, firstUnit: root.unit };
  }

  private isFull(): boolean {
    return this.levels.reduce((sum, { node }) => sum + node.cells.length, 0) > MOST.cells;
  }

  private level(depth: number): Level {
    const { layout } = this;
    const idle = this.levels[depth]?.idle ?? new Uint8Array(layout.firstBorder);
    return (this.levels[depth] ??= { node: new Simplex(layout), idle, bound: -Infinity, unit: -1, pending: [] });
  }

  private prove(level: Level): number {
    this.work += level.node.work + 2 * coverSize(this.cover) + 200;
    level.node.work = 0;
    return (level.bound = this.bounds.of(level.node));
  }

  /** Solves a branch of the node at `depth` into the next level, and returns its bound. */
  private solveChild(depth: number, unit: number, value: number): number {
    const parent = this.levels[depth];
    const child = this.level(depth + 1);
    const room = this.incumbent.cutoff() - parent.bound;
    child.node.follow(parent.node, parent.idle);
    child.node.low[unit] = child.node.high[unit] = value;
    child.node.solve(1.2 * room, STEPS.branch);
    if (this.prove(child) < parent.bound - room / 100) {
      // A branch cannot be cheaper than its parent, so rounding errors have spoilt the tableau.
      child.node.start(this.cover, multipliersOf(this.cover, this.layout, parent.node.multiplier));
      child.node.solve(1.2 * room, STEPS.root);
      this.prove(child);
    }
    const distance = Math.abs(value - parent.node.value[unit]);
    const rise = Math.min(child.bound - parent.bound, 1.2 * room);
    if (distance > INTEGRAL && Number.isFinite(rise)) this.pseudoCosts.record(unit, value, distance, rise);
    return child.bound;
  }

  /** Fixes what the bound just proved allows, and decides how to branch. */
  private *expand(depth: number): Work {
    const level = this.levels[depth];
    const { low, high, value } = level.node;
    const { reduced } = this.bounds;
    const fractional: number[] = [];
    let leastWhole = -1;
    for (let unit = 0, room = this.incumbent.cutoff() - level.bound; unit < reduced.length; unit++) {
      if (low[unit] === high[unit]) continue;
      if (Math.abs(reduced[unit]) >= room) low[unit] = high[unit] = reduced[unit] < 0 ? 1 : 0;
      else if (offWhole(value[unit]) > INTEGRAL) fractional.push(unit);
      else if (leastWhole < 0 || offWhole(value[unit]) > offWhole(value[leastWhole])) leastWhole = unit;
    }
    this.bounds.markIdle(level.node, level.idle);
    if (fractional.length === 0) {
      this.incumbent.offer(new Uint8Array(reduced.length).map((_, unit) => (value[unit] > 0.5 ? high : low)[unit]));
    }
    // Only a bound ends a branch, so one whose whole solution was turned down is split further.
    const unit = (level.unit = fractional.length > 0 ? yield* this.choose(depth, fractional) : leastWhole);
    level.pending = unit < 0 ? [] : this.expected(level, unit, 1) <= this.expected(level, unit, 0) ? [0, 1] : [1, 0];
  }

  /** The unit whose two branches promise to raise the bound most. Near the root the likeliest are tried out. */
  private *choose(depth: number, fractional: readonly number[]): Work<number> {
    const level = this.levels[depth];
    const least = 1e-6 * Math.min(this.incumbent.cutoff() - level.bound, Math.abs(level.bound));
    const scoreOf = (down: number, up: number): number => (least + Math.max(0, down)) * (least + Math.max(0, up));
    const preferred = depth === 0 ? fractional.filter((unit) => this.first?.[unit]) : [];
    const candidates = (preferred.length > 0 ? preferred : fractional)
      .map((unit) => ({ unit, score: scoreOf(this.expected(level, unit, 0), this.expected(level, unit, 1)) }))
      .sort((a, b) => b.score - a.score);
    for (let rank = 0, trials = 0; rank < candidates.length && trials < MOST_TRIALS; rank++) {
      const { unit } = candidates[rank];
      if (this.pseudoCosts.isKnown(unit) && rank >= (TRIALS[depth] ?? 0)) continue;
      const [down, up] = [this.solveChild(depth, unit, 0), this.solveChild(depth, unit, 1)];
      if (Math.max(down, up) >= this.incumbent.cutoff()) return unit;
      candidates[rank].score = scoreOf(down - level.bound, up - level.bound);
      trials++;
      yield;
    }
    return candidates.reduce((best, other) => (other.score > best.score ? other : best)).unit;
  }

  private expected({ node }: Level, unit: number, value: number): number {
    return this.pseudoCosts.expected(unit, value, node.value[unit]);
  }
}

const offWhole = (value: number): number => Math.abs(value - Math.round(value));
