import { costTerms } from '@splitdiv/core/internal/presolve';
import {
  easedBudget,
  easedTarget,
  lockedUnits,
  objectiveOf,
  OPTIMALITY,
  violations,
  type Fixing,
  type Problem,
  type Selection,
} from '@splitdiv/core/internal/problem';
import { costStep, WHOLE_WITHIN } from './cost-step.js';
import type { Crew } from './crew.js';
import { gapBetween, diversityFor } from './scale.js';

export interface Incumbent {
  readonly selection: Selection;
  readonly objective: number;
}

/** Says what a search must beat, and takes what it finds. */
export interface Seeker {
  readonly problem: Problem;
  readonly minimising: boolean;
  /** The objective that a selection must reach. */
  readonly cutoff: number;
  /** The least diversity that such a selection has. */
  readonly floor: number;
  /** The most that it costs. */
  readonly ceiling: number;
  /** Checks a selection, which need not be valid, and says whether it was the best so far. */
  offer(selection: Selection): boolean;
}

/** A piece of what is left to search. */
export interface Part {
  /** Over the problem's own units. */
  readonly fixed: Fixing;
  /** On the objective of the selections that are left to this part. */
  readonly bound: number;
  /** Set for a node of a tree: how many units those selections have, the fixed ones included. It may be ignored. */
  readonly counts?: { readonly fewest: number; readonly most: number };
}

/** What is known about one problem so far. Every method of solving reads it and adds to it. */
export class SearchState implements Seeker {
  readonly minimising: boolean;
  /** Checked against the problem's own data. */
  best?: Incumbent;
  /** If any selection is better than `best`, an optimal one agrees with this. `best` itself need not. */
  readonly fixed: Fixing;
  /** Set once it is proved that nothing is better than `best`, or that there is no selection. */
  provedBy?: string;
  /** Set when a solver has claimed a proof that its tolerances cannot support. */
  needsExactProof = false;
  /** Set by a search tree. If any selection is better than `best`, an optimal one lies in one of these, within its bound. */
  openParts?: () => Part[];
  /** Gives further threads to a search that has turned out long. */
  crew?: () => Crew;
  private readonly step: number;
  /** What rounding can do to a cost, however near 0 that is. */
  private readonly noise: number;
  private limit: number;
  private boundMethod = 'bound';

  constructor(readonly problem: Problem) {
    this.minimising = problem.goal.kind === 'least-cost';
    this.fixed = lockedUnits(problem);
    const costs = this.minimising ? costTerms(problem) : undefined;
    this.step = costs ? costStep(costs) : 0;
    this.noise = costs ? 2 * costs.refunds * (costs.drift + WHOLE_WITHIN) : 0;
    this.limit = this.minimising ? -Infinity : Infinity;
  }

  get cutoff(): number {
    if (!this.best) return this.minimising ? easedBudget(this.problem) : -Infinity;
    const { objective } = this.best;
    const margin = Math.max(Math.abs(objective) * OPTIMALITY, 1e-100);
    return this.minimising ? objective - Math.max(margin, this.step - margin - this.noise) : objective + margin;
  }

  get floor(): number {
    return this.minimising ? easedTarget(this.problem) : diversityFor(this.problem, this.cutoff);
  }

  get ceiling(): number {
    return this.minimising ? this.cutoff : easedBudget(this.problem);
  }

  /** No selection has a better objective; infinite while nothing is known. */
  get bound(): number {
    if (!this.best) return this.limit;
    if (this.provedBy) return this.best.objective;
    return (this.minimising ? Math.min : Math.max)(this.limit, this.best.objective);
  }

  /** The distance from `best` to the bound, as a share of the larger of the two. */
  get gap(): number {
    if (!this.best || !Number.isFinite(this.bound)) return Infinity;
    return gapBetween(this.best.objective, this.bound);
  }

  /** Keeps a copy of the selection if it is valid and better than `best`, or with `orEqual` as good, and says whether it did. */
  offer(selection: Selection, orEqual = false): boolean {
    const objective = objectiveOf(this.problem, selection);
    const gain = this.best ? (objective - this.best.objective) * (this.minimising ? -1 : 1) : Infinity;
    if (gain < 0 || (gain === 0 && !orEqual)) return false;
    if (violations(this.problem, selection).length > 0) return false;
    this.best = { selection: selection.slice(), objective };
    this.closeIfMet();
    return true;
  }

  /** Records that no selection that agrees with `fixed` and beats `best` has a better objective than `bound`. */
  tighten(bound: number, method = 'bound'): void {
    const rounded =
      this.step > 0 && Number.isFinite(bound)
        ? Math.ceil((bound - Math.abs(bound) * OPTIMALITY - this.noise) / this.step) * this.step
        : bound;
    if (!(this.minimising ? rounded > this.limit : rounded < this.limit)) return;
    this.limit = rounded;
    this.boundMethod = method;
    this.closeIfMet();
  }

  /** Records that nothing is better than `best`. */
  prove(method: string): void {
    this.provedBy ??= method;
  }

  private closeIfMet(): void {
    const { limit, cutoff } = this;
    if (this.minimising ? limit > cutoff || limit === Infinity : limit < cutoff) this.prove(this.boundMethod);
  }
}
