import type { Plan } from '../plan/plan.js';
import type { EngineOptions, Surroundings } from '../solve/outcome.js';

/** A plan as it is being carried out. */
export interface Context extends Surroundings {
  readonly plan: Plan;
  /** When the time limit ends, on the clock of `performance.now()`. Every solve in this context shares it. */
  readonly deadline?: number;
}

/** Starts the clock of the time limit. */
export function startClock<Given extends Context>(context: Given, now = performance.now()): Given {
  const { timeLimit } = context.plan.solving;
  return { ...context, deadline: timeLimit === undefined ? undefined : now + timeLimit * 1000 };
}

/** What one solve is given: the solver's settings, and the time that is left. */
export function engineOptions({ plan, deadline, signal, onProgress, findSolver }: Context): EngineOptions {
  const timeLimit = deadline === undefined ? undefined : Math.max(0, (deadline - performance.now()) / 1000);
  return { ...plan.solving, timeLimit, signal, onProgress, findSolver };
}
