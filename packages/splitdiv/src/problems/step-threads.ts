import type { Problem, Selection } from '@splitdiv/core/internal/problem';
import type { Point } from '@splitdiv/core/internal/result';
import type { Controls } from '../options/solve-options.js';
import type { Resumed } from './solve-kept.js';

/** One solve of a problem without one of its units. */
export interface Omission {
  readonly unit: number;
  readonly stage: string;
  /** How many solves remain for its thread, this one included. */
  readonly remaining: number;
  readonly starts: readonly Selection[];
  /** Whether an earlier solve of it ran out of time. */
  readonly again: boolean;
}

export interface StepLane {
  solve(omission: Omission): Promise<Resumed>;
  close?(): Promise<unknown>;
}

/** Threads that share the independent solves of an analysis. */
export interface StepThreads {
  count(): number;
  /** `deadline` is on the clock of `performance.now()`. */
  open(problem: Problem, point: Point, controls: Controls & { readonly deadline?: number }): StepLane;
}
