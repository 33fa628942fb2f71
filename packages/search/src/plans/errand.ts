import type { Problem } from '@splitdiv/core/internal/problem';
import { completed, type Work } from '@splitdiv/core/internal/util';
import { BranchAndBound } from '../loop/branch-and-bound.js';
import type { Node, Strategy } from '../loop/plugin.js';
import { PseudoCosts } from '../loop/pseudo-costs.js';
import { hasCorridors } from '../remainder/landscape.js';
import type { Remainder } from '../remainder/remainder.js';
import { withinGap } from '../state/seekers.js';
import { SearchState, type Incumbent } from '../state/state.js';
import { corridorBranching, coverageBranching, diversityBranching } from './plugins.js';

/** A node to be searched for some work, with all that the outcome depends on. So any thread gives the same report. */
export interface Errand {
  readonly id: number;
  /** Left out for a thread that had it last time. */
  readonly problem?: Problem;
  readonly gap: number;
  readonly ofCost: boolean;
  readonly node: Node;
  readonly best?: Incumbent;
  /** The pseudo-costs of the node's units. */
  readonly history: Float64Array;
  readonly work: number;
  /** The work that plunges have taken beyond their share, or if negative, left unused. */
  readonly plunging: number;
}

export interface Report extends Pick<Errand, 'id' | 'best' | 'history' | 'work' | 'plunging'> {
  /** What is left of the node. */
  readonly open: readonly Node[];
}

export const strategyFor = (problem: Problem, rest: Remainder): Strategy =>
  hasCorridors(problem) ? corridorBranching() : rest.coverage ? coverageBranching() : diversityBranching();

/** One thread's way to do errands. */
export class Runner {
  /** Holds nothing but the best selection, so one serves every errand. */
  private state?: SearchState;

  *run(errand: Errand): Work<Report> {
    if (errand.problem && errand.problem !== this.state?.problem) this.state = new SearchState(errand.problem);
    const state = this.state as SearchState;
    const { id, node, plunging } = errand;
    state.best = errand.best;
    const context = {
      seeker: withinGap(state, errand.gap),
      history: new PseudoCosts(state.problem),
      work: 0,
      plunging,
    };
    context.history.adopt(node.rest.units, errand.history);
    const loop = new BranchAndBound(context, strategyFor(state.problem, node.rest), node, errand.ofCost);
    yield* loop.run(errand.work);
    const best = state.best === errand.best ? undefined : state.best;
    return {
      id,
      best,
      open: loop.open,
      history: context.history.of(node.rest.units),
      work: context.work,
      plunging: context.plunging - plunging,
    };
  }

  finish(errand: Errand): Report {
    return completed(this.run(errand));
  }
}
