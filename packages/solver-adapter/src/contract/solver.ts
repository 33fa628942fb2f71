import type { Model } from '@splitdiv/core/internal/model';

export interface SolverProgress {
  /** Of the best solution so far. */
  readonly objective?: number;
  readonly bound?: number;
}

export interface SolverSettings {
  /** Seconds of wall-clock time. */
  readonly timeLimit?: number;
  /** The relative gap at which to stop, with the status `feasible`. Default 0. */
  readonly gap?: number;
  /** Default 1. More than `availableCores()` are never used. */
  readonly threads?: number;
  /** A value for each column; only those of integer columns need be right. If it is valid, no answer is worse. */
  readonly start?: Float64Array;
  /** `branching` turns off the solver's cuts, heuristics and preprocessing, for a tight model with a good start. */
  readonly emphasis?: 'default' | 'branching';
  /** Aborting ends the solve with the best solution so far. With the reason `'discard'`, that is not waited for. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: SolverProgress) => void;
}

export interface ModelSolution {
  /** `optimal` and `infeasible` are proved. `feasible` and `unknown` stopped early, with and without a solution. */
  readonly status: 'optimal' | 'feasible' | 'infeasible' | 'unknown';
  /** Present when the status is `optimal` or `feasible`. Integer columns are rounded. */
  readonly values?: Float64Array;
  readonly objective?: number;
  /** No solution has a lower objective. -Infinity when nothing is known. */
  readonly bound: number;
  /** The solver that gave this answer. */
  readonly solver: string;
}

export interface Solver {
  readonly name: string;
  /** The most threads that it can use on this machine. Default 1. */
  readonly mostThreads?: number;
  solve(model: Model, settings?: SolverSettings): Promise<ModelSolution>;
}

export interface SolverAbilities {
  /** Searches from `start`. The others only fall back on it. */
  readonly start: boolean;
  /** Uses more than one core. */
  readonly threads: boolean;
  /** Gives the same solution for the same model and settings, unless it is stopped early. */
  readonly deterministic: boolean;
}

export interface SolverListing {
  readonly name: string;
  readonly description: string;
  readonly abilities: SolverAbilities;
  readonly available: boolean;
  /** Where an available solver is. */
  readonly location?: string;
  /** For any other: what is missing, and how to install it. */
  readonly missing?: string;
}
