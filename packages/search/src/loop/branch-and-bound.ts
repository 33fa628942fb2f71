import { FREE, type UnitRow } from '@splitdiv/core/internal/problem';
import { markedIn, type Work } from '@splitdiv/core/internal/util';
import { carry } from '../bounds/multipliers.js';
import { aimAt, boundsCost } from '../remainder/aim.js';
import { countChosen, countFree, memoryOf, selectionOf, sizeOf } from '../remainder/remainder.js';
import { restrict } from '../remainder/restrict.js';
import type { Part } from '../state/state.js';
import { withCuts } from './cuts.js';
import type { Bounded, Context, Node, Strategy } from './plugin.js';
import { propagate } from './propagation.js';

const MOST_OPEN_NODES = 200;
const MOST_OPEN_ENTRIES = 3e7;
const WORK_BETWEEN_YIELDS = 2e5;

/** Between rounds of cuts, a node is reduced once this share of its units is decided. */
const REDUCES_BETWEEN_CUTS = 1 / 8;

/** A round of cuts that leaves the surplus this much higher, as a rough relaxation can, is taken back. */
const SETBACK = 0.03;

/** The one search loop. Its strategy says how a node is propagated, relaxed, cut and branched. */
export class BranchAndBound {
  /** The next is last. */
  readonly open: Node[];
  /** Taken from `open`, and not yet replaced by what is left of them. */
  private readonly inHand = new Set<Node>();
  private readonly mostOpen: number;

  constructor(
    private readonly context: Context,
    private readonly strategy: Strategy,
    root: Node,
    readonly ofCost = boundsCost(context.seeker, root.rest),
  ) {
    this.open = [root];
    const fitting = MOST_OPEN_ENTRIES / memoryOf(root.rest);
    this.mostOpen = strategy.reducesAt ? Math.min(fitting, MOST_OPEN_NODES * (strategy.bestFirst ? 20 : 1)) : 0;
  }

  /** Whether every selection that the seeker wants has been offered. */
  get isDone(): boolean {
    return this.open.length + this.inHand.size === 0;
  }

  /** No selection that is still to be offered has a better objective. */
  get bound(): number {
    const { minimising, cutoff } = this.context.seeker;
    const weaker = (bound: number, node: Node): number => (minimising ? Math.min : Math.max)(bound, node.bound);
    return [...this.inHand].reduce(weaker, this.open.reduce(weaker, cutoff));
  }

  /** What is left, at any pause. */
  get parts(): Part[] {
    return [...this.open, ...this.inHand].map(({ rest, decided, bound, counts }) => {
      const before = countChosen(rest.fixed);
      const fixed = rest.fixed.slice();
      decided?.forEach((value, unit) => (fixed[rest.units[unit]] = value));
      return { fixed, bound, counts: { fewest: counts.fewest + before, most: counts.most + before } };
    });
  }

  /** The next node, which counts as open until it is replaced. */
  take(): Node | undefined {
    const node = this.open.pop();
    if (node) this.inHand.add(node);
    return node;
  }

  replace(node: Node, left: readonly Node[]): void {
    this.inHand.delete(node);
    this.open.push(...left);
  }

  /** Searches by dives for about this much work, from where it last stopped. `onNode` is called when `bound` holds. */
  *run(work: number, onNode?: () => void): Work {
    const { context } = this;
    for (let limit = context.work + work, yielded = context.work; context.work < limit;) {
      const node = this.take();
      if (!node) return;
      const bounded = yield* this.tighten(node);
      const children = bounded ? yield* this.branch(bounded) : [];
      this.replace(node, children);
      if (children.length === 0 || this.strategy.bestFirst) this.turnToWeakest();
      onNode?.();
      if ((context.work += 200) < yielded + WORK_BETWEEN_YIELDS) continue;
      yielded = context.work;
      yield;
    }
  }

  /** Propagates, relaxes, cuts and fixes a node for as long as that pays. Undefined when it holds nothing wanted. */
  *tighten(given: Node): Work<Bounded | undefined> {
    const { reducesAt = Infinity } = this.strategy;
    const gains: number[] = [];
    let uncut: Bounded | undefined;
    for (let node = this.settle(given); node;) {
      let bounded = yield* this.relax(node);
      if (!bounded) return undefined;
      const gain: number = uncut ? 1 - bounded.proof.surplus / uncut.proof.surplus : 0;
      if (uncut) gains.push(gain);
      if (uncut && gain < -SETBACK) bounded = uncut;

      const found = bounded;
      const isImproved = yield* this.improve(found);
      const cuts: UnitRow[] = isImproved || gain < -SETBACK ? [] : yield* this.separate(found, gains);
      const share = 1 - countFree(found.decided) / found.decided.length;
      if (found.isUnfinished || (cuts.length === 0 && !isImproved && share <= reducesAt)) return found;

      uncut = cuts.length > 0 ? found : undefined;
      const { counts, bound, depth } = found;
      const decided = uncut && share < REDUCES_BETWEEN_CUTS ? undefined : found.decided;
      const { rest, multipliers } = uncut ? withCuts(found.rest, found.multipliers, cuts) : found;
      node = this.settle({ rest, counts, decided, multipliers, bound, depth });
      yield;
    }
    return undefined;
  }

  /** Applies a node's decisions and all that follows from them; undefined when nothing is left to search. */
  private settle(node: Node): Node | undefined {
    const { context, strategy } = this;
    const { seeker } = context;
    if (seeker.minimising ? node.bound > seeker.cutoff : node.bound < seeker.cutoff) return undefined;
    if (!strategy.reducesAt) return node;
    let { rest, counts, multipliers, decided, level } = node;
    for (;;) {
      if (decided && countFree(decided) < decided.length) {
        const added = countChosen(decided);
        const restriction = restrict(rest, decided);
        context.work += 5 * sizeOf(rest) + 20_000;
        counts = { fewest: counts.fewest - added, most: counts.most - added };
        multipliers &&= carry(multipliers, restriction);
        level = undefined;
        rest = restriction.rest;
      }
      const propagation = propagate(strategy.propagators, seeker, rest, counts);
      if (!propagation) return undefined;
      ({ decided, counts } = propagation);
      if (countFree(decided) === decided.length)
        return { rest, counts, multipliers, level, bound: node.bound, depth: node.depth };
    }
  }

  private *relax(node: Node): Work<Bounded | undefined> {
    const { context, ofCost } = this;
    const { seeker } = context;
    const { rest, counts, depth } = node;
    const subproblem = { rest, aim: aimAt(seeker, rest), counts, ofCost };
    for (const relaxation of this.strategy.relaxations) {
      const work = relaxation(subproblem, node, context);
      if (!work) continue;
      const { proof, multipliers, level, touched, isUnfinished, trial, plunge } = yield* work;
      const decided = proof.decisions();
      if (decided && !decided.includes(FREE)) seeker.offer(selectionOf(rest, markedIn(decided)));
      if (!decided?.includes(FREE)) return undefined;
      const bound = (seeker.minimising ? Math.max : Math.min)(node.bound, proof.objectiveFor(seeker));
      return { rest, counts, decided, multipliers, level, bound, depth, proof, touched, isUnfinished, trial, plunge };
    }
    throw new Error('No relaxation suits this node.');
  }

  private *improve(node: Bounded): Work<boolean> {
    for (const heuristic of this.strategy.heuristics) {
      const answer = heuristic(node, this.context);
      if (typeof answer === 'boolean' ? answer : yield* answer) return true;
    }
    return false;
  }

  private *separate(node: Bounded, gains: readonly number[]): Work<UnitRow[]> {
    const cuts: UnitRow[] = [];
    for (const separator of this.strategy.wantsCuts?.(node, gains) ? this.strategy.separators : []) {
      for (const cut of separator(node.rest, node.level, this.context.seeker.problem)) {
        cuts.push(cut);
        this.context.work += 100 * cut.units.length;
        if (cut.units.length > 1000) yield;
      }
    }
    return cuts;
  }

  private *branch(node: Bounded): Work<Node[]> {
    for (const rule of this.strategy.branchingRules) {
      const answer = rule(node, this.context);
      const children = answer === undefined || Array.isArray(answer) ? answer : yield* answer;
      if (children) return children;
    }
    throw new Error('No rule branches this node.');
  }

  /** After a dive the node that holds the bound back goes next, for as long as the nodes that pile up fit in memory. */
  turnToWeakest(): void {
    const { open } = this;
    if (open.length === 0 || open.length > this.mostOpen) return;
    const sign = this.context.seeker.minimising ? -1 : 1;
    const weakest = open.reduce((found, node, at) => (sign * (node.bound - open[found].bound) >= 0 ? at : found), 0);
    open.push(...open.splice(weakest, 1));
  }
}
