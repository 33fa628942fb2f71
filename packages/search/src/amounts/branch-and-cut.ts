import { FREE, freeUnits, type Selection } from '@splitdiv/core/internal/problem';
import type { Work } from '@splitdiv/core/internal/util';
import { branchAndBound, type Incumbent } from './branch.js';
import { widen } from './cover.js';
import { PseudoCosts } from './pseudo-costs.js';
import { narrowed, tightened, type Core, type Effort } from './tighten.js';

/** Rounds of cuts that may gain little. */
const PATIENCE = { root: 8, branch: 2 };
const STEPS_AN_ATTEMPT = 20_000_000;

/**
 * Branch and cut. Cuts cost far more than plain branching, so each subproblem is tightened only until it looks small
 * enough for `branchAndBound`, judged by the gaps that this has closed so far.
 */
export class BranchAndCut implements Effort {
  work = 0;
  private closableGap = Infinity;
  private readonly pseudoCosts: PseudoCosts;

  /** The incumbent receives selections of the root cover. */
  constructor(
    private readonly incumbent: Incumbent,
    unitCount: number,
    private readonly attemptSteps = STEPS_AN_ATTEMPT,
  ) {
    this.pseudoCosts = PseudoCosts.forUnits(unitCount);
  }

  /** Returns once every selection of the core below the cutoff has been offered. */
  *explore(start: Core): Work {
    const waiting = [start];
    for (let next = waiting.pop(); next; next = waiting.pop()) {
      const core = yield* tightened(
        next,
        this.incumbent.cutoff(),
        next === start ? PATIENCE.root : PATIENCE.branch,
        this,
      );
      const unit = core && (yield* this.closeOrSplit(core));
      if (!core || unit === undefined) continue;
      const children: Core[] = [];
      for (const value of [0, 1]) {
        const decided = new Int8Array(core.cover.weight.length).fill(FREE).fill(value, unit, unit + 1);
        const child = yield* narrowed(core, decided, this);
        if (child) children.push(child);
      }
      waiting.push(...children.sort((a, b) => b.relaxation.bound - a.relaxation.bound));
      yield;
    }
  }

  /** The unit to branch on, or undefined when the core is done with. */
  private *closeOrSplit({ cover, relaxation, fixed }: Core): Work<number | undefined> {
    const { cutoff, offer } = this.incumbent;
    const units = freeUnits(fixed);
    const gap = cutoff() - relaxation.bound;
    const attempts = gap <= this.closableGap;
    const incumbent = { cutoff, offer: (selection: Selection) => offer(widen({ units }, fixed, selection)) };
    const guidance = {
      pseudoCosts: this.pseudoCosts.within(units),
      first: attempts ? undefined : unusual(cover.weight),
    };
    const { complete, work, firstUnit } = yield* branchAndBound(
      cover,
      relaxation,
      incumbent,
      attempts ? this.attemptSteps : 0,
      guidance,
    );
    this.work += work;
    if (attempts)
      this.closableGap = complete
        ? Math.max(gap, this.closableGap * (work < this.attemptSteps / 2 ? 1.03 : 1))
        : 0.85 * gap;
    else this.closableGap *= 1.01;
    return complete ? undefined : firstUnit;
  }
}

/**
 * Marks the units that few others resemble in weight. On a grid they are the part cells, and once they are fixed a cut
 * rounds up the number of whole ones, a gain that trying out a branch does not show.
 */
function unusual(weight: Float64Array): Uint8Array {
  const order = [...weight.keys()].sort((a, b) => weight[a] - weight[b]);
  const crowd = Math.max(4, Math.ceil(order.length / 10));
  const marks = new Uint8Array(order.length).fill(1);
  for (let from = 0, to = crowd - 1; to < order.length; from++, to++) {
    if (weight[order[to]] - weight[order[from]] > 0.005 * Math.abs(weight[order[to]])) continue;
    for (let at = from; at <= to; at++) marks[order[at]] = 0;
  }
  return marks;
}
