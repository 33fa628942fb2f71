import { setTimeout } from 'node:timers/promises';
import type { Solution } from '@splitdiv/core/internal/result';
import type { SolvingPlan } from '../../plan/solving.js';

const SIGNAL_DELAY_MS = 500;

type Answer = Partial<Pick<Solution, 'status' | 'stoppedBy' | 'gap'>>;

/** Whether any solve behind an answer, those of its analyses included, ended without a proof. */
const hasOpenSolve = (answer: Answer): boolean => /"status":"(feasible|unknown)"/.test(JSON.stringify(answer));

/**
 * Whether an answer is what an undisturbed run gives, so that it may be served again. Slurm signals a task's solver
 * before the task itself, which for a moment looks like a solver that has reached its limit.
 */
export async function isFinished(answer: Answer, solving: SolvingPlan, signal?: AbortSignal): Promise<boolean> {
  const { status, stoppedBy, gap } = answer;
  const reachedGap = stoppedBy === 'gap' && (gap ?? Infinity) <= (solving.gap ?? 0);
  const hadNoLimit = solving.timeLimit === undefined && solving.gap === undefined;
  if (stoppedBy === 'interrupt' || (hadNoLimit && (status === 'feasible' || status === 'unknown'))) return false;
  if (hasOpenSolve(reachedGap ? { ...answer, status: undefined } : answer)) await setTimeout(SIGNAL_DELAY_MS);
  return !signal?.aborted;
}
