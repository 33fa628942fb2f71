import type { Problem, Selection } from '@splitdiv/core/internal/problem';
import type { Point, Solution, UnitAnalyses } from '@splitdiv/core/internal/result';
import type { Dataset } from '@splitdiv/readers/internal/datasets';
import type { Context } from '../problems/context.js';

/** A selection, and what it was made or scored under. */
export interface Subject {
  readonly dataset: Dataset;
  readonly point: Point;
  readonly context: Context;
  readonly problem: Problem;
  readonly selection: Selection;
  /** Absent when the selection is only being scored. */
  readonly solution?: Pick<Solution, 'status'>;
}

/** What an analysis found. Its warnings say what it left unfinished. */
export type Findings = UnitAnalyses & { readonly warnings?: readonly string[] };

/** How much worse one objective is than another; negative when it is better. */
export const shortfall = ({ goal }: Problem, objective: number, best: number): number =>
  goal.kind === 'least-cost' ? objective - best : best - objective;
