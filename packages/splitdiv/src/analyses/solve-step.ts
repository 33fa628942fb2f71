import type { Problem, Selection } from '@splitdiv/core/internal/problem';
import type { Point } from '@splitdiv/core/internal/result';
import { engineOptions, isStopped, withShareOfTime, type Context } from '../problems/context.js';
import { solveKept, type Resumed } from '../problems/solve-kept.js';

/** Equal parts of the time would prove nothing when many solves remain, and most need far less than theirs. */
const MOST_PARTS = 4;

export interface Step {
  /** Names it in the progress reports. */
  readonly stage: string;
  /** How many solves remain, this one included. Default: many. */
  readonly remaining?: number;
  readonly starts?: readonly Selection[];
  /** The point under which the context's journal saves it. Without one it is not saved. */
  readonly keptAt?: Point;
  /** Goes on even if the journal says that it has had its time. */
  readonly again?: boolean;
}

/** One of an analysis's solves. Under a time limit it leaves time for the rest, unless it has found nothing yet. */
export async function solveStep(problem: Problem, context: Context, step: Step): Promise<Resumed> {
  const { stage, remaining = Infinity, starts, keptAt } = step;
  const onProgress: Context['onProgress'] =
    context.onProgress && ((progress) => context.onProgress?.({ ...progress, stage }));
  const place = keptAt && { journal: context.journal, point: keptAt };
  const solve = (parts: number, again?: boolean): Promise<Resumed> =>
    solveKept(problem, { ...engineOptions(withShareOfTime(context, parts)), starts, onProgress, again }, place);
  const outcome = await solve(Math.min(remaining, MOST_PARTS), step.again);
  if (outcome.status !== 'unknown' || outcome.isServed || isStopped(context)) return outcome;
  return { ...(await solve(1, true)), earlier: outcome.earlier };
}
