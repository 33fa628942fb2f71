import type { Solution } from '@splitdiv/core/internal/result';
import type { Plan } from '../plan/plan.js';
import type { EngineOptions, Surroundings } from '../solve/outcome.js';
import { isPauseDue, pause } from '../solve/pause.js';
import type { Journal } from '../solve/standing.js';
import type { StepThreads } from './step-threads.js';

/** A plan as it is being carried out. */
export interface Context extends Surroundings {
  readonly plan: Plan;
  /** When the time limit ends, on the clock of `performance.now()`. Every solve in this context shares it. */
  readonly deadline?: number;
  /** Hears of a point that is still being solved. `describe` gives its best selection so far, and takes some work. */
  readonly onInterim?: (describe: () => Solution) => void;
  /** Saves the solve of each point, and those of its irreplaceability, as they go. */
  readonly journal?: Journal;
  readonly stepThreads?: StepThreads;
}

export const tell = ({ onProgress }: Surroundings, note: string): void =>
  onProgress?.({ stage: 'resuming', seconds: 0, note });

/** Starts the clock of the time limit. */
export function startClock<Given extends Context>(context: Given, now = performance.now()): Given {
  const { timeLimit } = context.plan.solving;
  return { ...context, deadline: timeLimit === undefined ? undefined : now + timeLimit * 1000 };
}

/** What one solve is given: the solver's settings, and the time that is left. */
export function engineOptions({ plan, deadline, signal, onProgress, findSolver, hireCrew }: Context): EngineOptions {
  const timeLimit = deadline === undefined ? undefined : Math.max(0, (deadline - performance.now()) / 1000);
  return { ...plan.solving, timeLimit, signal, onProgress, findSolver, hireCrew };
}

/** Work that needs no solver is usually over in a moment, and is worth that moment even after a stop. */
const GRACE_MILLISECONDS = 300;

export const isStopped = ({ signal, deadline = Infinity }: Context): boolean =>
  signal?.aborted === true || performance.now() >= deadline;

export const stopCause = ({ signal, deadline }: Context): string =>
  signal?.aborted ? 'an interrupt' : deadline === undefined ? 'a solve that ended without a proof' : 'the time limit';

/** The same context with one of `parts` equal parts of the time that is left. */
export function withShareOfTime(context: Context, parts: number): Context {
  const now = performance.now();
  const { deadline } = context;
  return deadline === undefined ? context : { ...context, deadline: now + (deadline - now) / parts };
}

/** A first solve that cannot be proved would otherwise use up the time of the analyses that follow it. */
export function leavingTimeForAnalyses(context: Context): Context {
  const { alternatives, irreplaceability, robustness, areaDiversity } = context.plan.analyses;
  return alternatives || irreplaceability || robustness || areaDiversity ? withShareOfTime(context, 2) : context;
}

/** The items, with pauses in which an interrupt can arrive. They end early after a stop. */
export async function* paced<Item>(items: Iterable<Item>, context: Context): AsyncGenerator<Item> {
  const started = performance.now();
  for (const item of items) {
    yield item;
    if (!isPauseDue()) continue;
    await pause();
    if (performance.now() - started > GRACE_MILLISECONDS && isStopped(context)) return;
  }
}
