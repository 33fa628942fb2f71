import type { Amount } from '@splitdiv/readers/internal/options';

export interface Progress {
  /** What is being done, in words. */
  readonly stage: string;
  readonly seconds: number;
  /** Of the best selection so far. */
  readonly objective?: number;
  readonly bound?: number;
  readonly gap?: number;
  /** Something to say once, such as what a resumed run has reused. It is no part of the result. */
  readonly note?: string;
}

/** The progress stage during which an abort has nothing to save. */
export const READING = 'reading the inputs';

export const PREPARING = 'preparing';

export interface Controls {
  /** Aborting returns the best selection so far. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

/** Reports that reading starts, and gives what reports its steps. */
export function readingProgress(onProgress: Controls['onProgress']): (step: string) => void {
  const started = performance.now();
  onProgress?.({ stage: READING, seconds: 0 });
  return (step) => onProgress?.({ stage: `${READING}: ${step}`, seconds: (performance.now() - started) / 1000 });
}

export interface SolveOptions extends Controls {
  /** `auto` (the default), `cbc`, `glpk`, `glpk.js`, `highs`, `cbc-native`, `glpk-native` or `race`. */
  readonly solver?: string;
  /** The solver's executable, when it is not on the PATH. */
  readonly solverPath?: string;
  /** Seconds. */
  readonly timeLimit?: number;
  /** Stops once the selection is proved to be within this share of the optimum. */
  readonly gap?: Amount;
  readonly threads?: number;
  /** `false` gives the solver the paper's plain model. */
  readonly presolve?: boolean;
  /** `false` leaves all branching to the solver, after presolve. */
  readonly builtInSearch?: boolean;
}
