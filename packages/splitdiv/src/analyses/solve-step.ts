import type { Problem, Selection } from '@splitdiv/core/internal/problem';
import { engineOptions, isStopped, withShareOfTime, type Context } from '../problems/context.js';
import { solveProblem } from '../problems/solve-problem.js';
import type { Outcome } from '../solve/outcome.js';

/** Equal parts of the time would prove nothing when many solves remain, and most need far less than theirs. */
const MOST_PARTS = 4;

export interface Step {
  /** Names it in the progress reports. */
  readonly stage: string;
  /** How many solves remain, this one included. Default: many. */
  readonly remaining?: number;
  readonly starts?: readonly Selection[];
}

/** One of an analysis's solves. Under a time limit it leaves time for the rest, unless it has found nothing yet. */
export async function solveStep(problem: Problem, context: Context, step: Step): Promise<Outcome> {
  const { stage, remaining = Infinity, starts } = step;
  const solve = (parts: number): Promise<Outcome> =>
    solveProblem(problem, {
      ...engineOptions(withShareOfTime(context, parts)),
      starts,
      onProgress: context.onProgress && ((progress) => context.onProgress?.({ ...progress, stage })),
    });
  const outcome = await solve(Math.min(remaining, MOST_PARTS));
  return outcome.status === 'unknown' && !isStopped(context) ? solve(1) : outcome;
}
