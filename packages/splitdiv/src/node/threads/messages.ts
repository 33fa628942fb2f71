import type { Problem } from '@splitdiv/core/internal/problem';
import type { Point } from '@splitdiv/core/internal/result';
import type { Dataset } from '@splitdiv/readers/internal/datasets';
import type { Progress } from '../../options/solve-options.js';
import type { Plan } from '../../plan/plan.js';
import type { JournalPlace } from '../stored/journal.js';

/** A worker solves points of a dataset, with `stepThreads` for their analyses, or omissions from one problem. */
export type WorkerData = { readonly plan: Plan; readonly place?: JournalPlace } & (
  | { readonly dataset: Dataset; readonly stepThreads: number }
  /** `ends` is in milliseconds since 1970, since each thread has its own clock. */
  | { readonly problem: Problem; readonly point: Point; readonly ends?: number }
);

/** The arguments of one solve. */
export type ToWorker = 'abort' | readonly unknown[];

export type FromWorker =
  | { readonly progress: Progress }
  | { readonly answer: unknown }
  /** Cloning an error loses its class. */
  | { readonly error: Error; readonly isInputError: boolean };
