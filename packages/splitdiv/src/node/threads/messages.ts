import type { Point, Solution } from '@splitdiv/core/internal/result';
import type { Dataset } from '@splitdiv/readers/internal/datasets';
import type { Progress } from '../../options/solve-options.js';
import type { Plan } from '../../plan/plan.js';
import type { Earlier } from '../../runs/answer-point.js';

export interface WorkerData {
  readonly dataset: Dataset;
  readonly plan: Plan;
}

export type ToWorker = 'abort' | { readonly point: Point; readonly earlier: Earlier };

export type FromWorker =
  | { readonly progress: Progress }
  | { readonly solution: Solution }
  /** Cloning an error loses its class. */
  | { readonly error: Error; readonly isInputError: boolean };
