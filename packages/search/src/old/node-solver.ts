import type { Work } from '@splitdiv/core/internal/util';
import type { Lagrangian } from '../bounds/lagrangian.js';
import type { Multipliers } from '../bounds/multipliers.js';
import type { Subproblem } from '../remainder/subproblem.js';

/** What bounding a node found. */
export interface Bounded {
  /** Its subproblem may have gained cuts. */
  readonly bound: Lagrangian;
  readonly multipliers: Multipliers;
  /** The fractional choice behind the bound. */
  readonly level: Float64Array;
  /** Picks a free unit to branch on. Trials on the way may add to what `bound` decides. */
  branchingUnit(): number;
}

/** One way to find good multipliers for the nodes of a search. */
export interface NodeSolver {
  /** Entries visited so far. */
  work: number;
  solve(subproblem: Subproblem, start: Multipliers | undefined): Work<Bounded>;
}
