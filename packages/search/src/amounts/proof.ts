import type { Fixing } from '@splitdiv/core/internal/problem';
import type { Work } from '@splitdiv/core/internal/util';
import type { SearchState } from '../state/state.js';
import { BranchAndCut } from './branch-and-cut.js';
import { canBranch } from './branch.js';
import { widen, type Part } from './cover.js';
import type { Relaxation } from './relaxation.js';
import { rootCore, tightened, type Core } from './tighten.js';

/** Rounds of cuts that may gain little. A large relaxation is slow to solve again. */
const PATIENCE = { small: 12, large: 1 };
/** The root is tightened again, and the branching begun again, once the gap has shrunk to this share. */
const RENEW_AT = 0.3;
/** The first aim lies this share of the gap above the bound. */
const FIRST_AIM = 0.03;
/** Trees grow steeply with the aim, so after one of this many steps the aim rises gently. */
const COSTLY = 50_000_000;

/** Raises the state's bound and fixes its units, in turns between which the best selection may improve. */
export class Proof {
  private core: Core;
  private gap = Infinity;
  private aim = Infinity;
  private readonly brancher: BranchAndCut;
  private trees?: Work;

  /** `cover` is what `locks` leave of the state's problem. */
  constructor(
    private readonly state: SearchState,
    private readonly cover: Part,
    locks: Fixing,
    relaxation: Relaxation,
  ) {
    this.core = rootCore(cover, relaxation);
    this.brancher = new BranchAndCut(
      {
        cutoff: () => Math.min(this.aim, state.cutoff),
        offer: (selection) => state.offer(widen(cover, locks, selection)),
      },
      cover.units.length,
    );
  }

  get canBranch(): boolean {
    return canBranch(this.core.cover);
  }

  /** The steps spent on branching. */
  get work(): number {
    return this.brancher.work;
  }

  *tighten(): Work {
    const { state } = this;
    if (!this.hasShrunk) return;
    const wasSmall = this.canBranch;
    const core = yield* tightened(this.core, state.cutoff, wasSmall ? PATIENCE.small : PATIENCE.large, { work: 0 });
    if (!core) return state.prove('bound');
    this.core = core;
    this.trees = undefined;
    core.fixed.forEach((value, unit) => (state.fixed[this.cover.units[unit]] = value));
    state.tighten(core.relaxation.bound);
    this.gap = wasSmall || !this.canBranch ? state.cutoff - core.relaxation.bound : Infinity;
    yield* this.tighten();
  }

  /** Goes on branching for about `work` steps. */
  *branch(work: number): Work {
    const until = this.work + work;
    this.trees ??= this.exploreByAims();
    while (this.work < until && !this.hasShrunk && !this.trees.next().done) yield;
  }

  /** A low aim fixes many units and steers towards the best selections. Missing it makes it the bound. */
  private *exploreByAims(): Work {
    const { state, core, gap } = this;
    const { bound } = core.relaxation;
    for (let reach = Math.max(FIRST_AIM * gap, state.bound - bound); reach > 0 && bound + 1.2 * reach < state.cutoff;) {
      const before = this.work;
      this.aim = bound + reach;
      if (this.aim > state.bound) yield* this.brancher.explore(core);
      state.tighten(this.aim, 'branch-and-cut');
      reach *= this.work - before < COSTLY ? 1.7 : 1.25;
    }
    this.aim = Infinity;
    yield* this.brancher.explore(core);
    state.prove('branch-and-cut');
  }

  private get hasShrunk(): boolean {
    return !this.state.provedBy && this.state.cutoff - this.core.relaxation.bound < RENEW_AT * this.gap;
  }
}
