import type { Problem, Selection } from '@splitdiv/core/internal/problem';
import { engineOptions, type Settings } from '../problems/context.js';
import type { Outcome } from '../solve/outcome.js';
import { solveProblem } from '../solve/solve-problem.js';
import { isStopped, withShareOfTime } from './time.js';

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
export async function solveStep(problem: Problem, settings: Settings, step: Step): Promise<Outcome> {
  const { stage, remaining = Infinity, starts } = step;
  const solve = (parts: number): Promise<Outcome> =>
    solveProblem(problem, {
      ...engineOptions(withShareOfTime(settings, parts)),
      starts,
      onProgress: settings.onProgress && ((progress) => settings.onProgress?.({ ...progress, stage })),
    });
  const outcome = await solve(Math.min(remaining, MOST_PARTS));
  return outcome.status === 'unknown' && !isStopped(settings) ? solve(1) : outcome;
}
