import type { Work } from '@splitdiv/core/internal/util';
import type { Multipliers } from '../bounds/multipliers.js';
import { overdrawn } from '../heuristics/heur_plunge.js';
import { BranchAndBound } from '../loop/branch-and-bound.js';
import type { Context, Node } from '../loop/plugin.js';
import { PseudoCosts } from '../loop/pseudo-costs.js';
import { memoryOf, type Remainder } from '../remainder/remainder.js';
import { ANY_COUNT } from '../remainder/subproblem.js';
import { withinGap } from '../state/seekers.js';
import type { SearchState } from '../state/state.js';
import { Dispatcher } from './dispatcher.js';
import { strategyFor } from './errand.js';

/** How a long search is cut into errands. It is the same for any number of threads, and so is the selection. */
export interface Sharing {
  /** The work before the first errand. */
  readonly alone: number;
  /** The least work of an errand. */
  readonly errand: number;
}

const SHARING: Sharing = { alone: 3e8, errand: 3e7 };
/** Errands under way know nothing of each other's finds, so there are many only in a long search. */
const UNDER_WAY = { fewest: 4, most: 128, errandsForOneMore: 25 };
const MOST_ENTRIES_UNDER_WAY = 1e8;
/** An errand's work, against the entries that are copied for it. */
const WORK_FOR_AN_ENTRY = 30;

/** Branch and bound on all that is left of a problem. What it proves goes into the state. */
export class Tree {
  private readonly context: Context;
  private readonly loop: BranchAndBound;

  /** Nodes that cannot beat the best by the share `gap` are left unsearched. */
  constructor(
    private readonly state: SearchState,
    private readonly rest: Remainder,
    multipliers?: Multipliers,
    private readonly gap = 0,
    private readonly sharing = SHARING,
  ) {
    this.context = { seeker: withinGap(state, gap), history: new PseudoCosts(state.problem), work: 0 };
    const root = { rest, counts: ANY_COUNT, multipliers, bound: state.bound, depth: 0 };
    this.loop = new BranchAndBound(this.context, strategyFor(state.problem, rest), root);
    // A gap leaves selections unsearched that lie in no open node.
    if (gap === 0) state.openParts = () => this.loop.parts;
  }

  /** Takes these in place of the root, before any run. The last is searched first. */
  startFrom(nodes: readonly Node[]): void {
    this.loop.replace(this.loop.take() as Node, nodes);
  }

  /** Whether no node is left. With a gap, that need not be a proof. */
  get isDone(): boolean {
    return this.loop.isDone;
  }

  /** Branches for a given amount of work, from where it last stopped. */
  *run(work: number): Work {
    const { loop, context } = this;
    const limit = context.work + work;
    // A coverage is no plain data, and so cannot go to another thread.
    const alone = this.rest.coverage ? work : Math.min(work, this.sharing.alone - context.work);
    yield* loop.run(alone, () => {
      this.record();
      // Threads take a moment to start.
      if (alone < work && context.work > this.sharing.alone / 3) this.state.crew?.();
    });
    if (!loop.isDone && context.work < limit) yield* this.runErrands(limit);
  }

  private record(): void {
    const { state, loop, context } = this;
    if (loop.isDone && context.seeker.cutoff === state.cutoff) state.prove('branch-and-bound');
    state.tighten(loop.bound, 'branch-and-bound');
  }

  /** Each errand is set only once a certain earlier one is back, so what it knows does not depend on timing. */
  private *runErrands(limit: number): Work {
    const { state, loop, context, gap, sharing } = this;
    const dispatcher = new Dispatcher(state.problem, state.crew?.());
    const most = Math.min(UNDER_WAY.most, MOST_ENTRIES_UNDER_WAY / (10 * memoryOf(this.rest)));
    for (;;) {
      const width = UNDER_WAY.fewest + Math.min(most, context.work / sharing.errand / UNDER_WAY.errandsForOneMore);
      while (dispatcher.size < Math.floor(width) && context.work < limit) {
        loop.turnToWeakest();
        const node = loop.take();
        if (!node) break;
        // While nodes are too few to go round, each errand only branches once.
        const isScarce = loop.open.length + dispatcher.size + 1 < Math.floor(width);
        const work = isScarce
          ? 1
          : Math.max(sharing.errand, Math.min(WORK_FOR_AN_ENTRY * memoryOf(node.rest), 10 * sharing.errand));
        const history = context.history.of(node.rest.units);
        dispatcher.add({
          node,
          gap,
          ofCost: loop.ofCost,
          best: state.best,
          history,
          work,
          plunging: overdrawn(context),
        });
      }
      if (dispatcher.size === 0) return;
      const [errand, report] = yield* dispatcher.next();
      if (report.best) state.offer(report.best.selection);
      loop.replace(errand.node, report.open);
      context.history.adopt(errand.node.rest.units, report.history, errand.history);
      context.work += report.work;
      context.plunging = (context.plunging ?? 0) + report.plunging;
      this.record();
      // The caller must see the state after each report, even if the next has already come.
      yield;
    }
  }
}
