import type { Model } from '@splitdiv/core/internal/model';
import type { Work } from '@splitdiv/core/internal/util';
import type { SearchState } from '@splitdiv/search/internal/stages';
import type { ModelSolution, SolverSettings } from '@splitdiv/solver-adapter';
import type { EngineOptions } from './outcome.js';

export interface StageContext {
  readonly options: EngineOptions;
  /** Whether to stop: the problem is proved, the gap or the time limit is reached, or the caller has aborted. */
  readonly finished: boolean;
  /** Infinity without a time limit. */
  readonly secondsLeft: number;
  /** Runs work until it returns, or until `finished`, which gives undefined. `grace` seconds are allowed in any case. */
  drive<Result>(work: Work<Result>, grace?: number): Promise<Result | undefined>;
  /** Calls the solver with the run's threads, abort signal and remaining time. */
  solveModel(model: Model, settings?: Omit<SolverSettings, 'signal'>): Promise<ModelSolution>;
  /** Tells the caller of progress that the state does not hold yet. */
  report(known?: { readonly objective?: number; readonly bound?: number }): void;
}

/** One method of solving. Stages run in order on the same state until it is finished. */
export interface Stage {
  /** Shown as progress. */
  readonly name: string;
  /** Whether it runs even when the time is up, so that there is a selection to return. */
  readonly givesFirstSelection?: boolean;
  applies(state: SearchState, options: EngineOptions): boolean;
  run(state: SearchState, context: StageContext): Promise<void>;
}
