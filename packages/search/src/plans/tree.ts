import type { Work } from '@splitdiv/core/internal/util';
import type { Multipliers } from '../bounds/multipliers.js';
import { BranchAndBound } from '../loop/branch-and-bound.js';
import type { Context } from '../loop/plugin.js';
import { PseudoCosts } from '../loop/pseudo-costs.js';
import { suitsSimplex } from '../relaxations/relax_simplex.js';
import { hasCorridors } from '../remainder/landscape.js';
import type { Remainder } from '../remainder/remainder.js';
import { ANY_COUNT } from '../remainder/subproblem.js';
import { withinGap } from '../state/seekers.js';
import type { SearchState } from '../state/state.js';
import { corridorBranching, coverageBranching, diversityBranching } from './plugins.js';

/** Branch and bound on all that is left of a problem. What it proves goes into the state. */
export class Tree {
  private readonly context: Context;
  private readonly loop: BranchAndBound;

  /** Nodes that cannot beat the best by the share `gap` are left unsearched. */
  constructor(
    private readonly state: SearchState,
    private readonly rest: Remainder,
    multipliers?: Multipliers,
    gap = 0,
  ) {
    this.context = { seeker: withinGap(state, gap), history: new PseudoCosts(state.problem), work: 0 };
    const isExact = suitsSimplex(rest, false) && (rest.demands.length > 0 || isSparse(rest));
    const root = { rest, counts: ANY_COUNT, multipliers, bound: state.bound, depth: 0 };
    const general = rest.coverage ? coverageBranching() : diversityBranching(isExact);
    this.loop = new BranchAndBound(this.context, hasCorridors(state.problem) ? corridorBranching() : general, root);
    // A gap leaves selections unsearched that lie in no open node.
    if (gap === 0) state.openParts = () => this.loop.parts;
  }

  /** Whether no node is left. With a gap, that need not be a proof. */
  get isDone(): boolean {
    return this.loop.isDone;
  }

  /** Branches for a given amount of work, from where it last stopped. */
  run(work: number): Work {
    const { state, loop, context } = this;
    return loop.run(work, () => {
      if (loop.isDone && context.seeker.cutoff === state.cutoff) state.prove('branch-and-bound');
      state.tighten(loop.bound, 'branch-and-bound');
    });
  }

  /** Bounds nodes exactly from now on, if the simplex method can: a long search may be stuck among ties. */
  sharpen(): void {
    if (!hasCorridors(this.state.problem) && suitsSimplex(this.rest, false))
      this.loop.strategy = diversityBranching(true);
  }
}

/** Short rows, as when taxa are chosen, make for a relaxation that is almost exact and full of ties. */
const isSparse = ({ rows, weight, profit }: Remainder): boolean =>
  weight.length < 500 || rows.items.length < 15 * weight.length || profit.every((own) => own > 0);
