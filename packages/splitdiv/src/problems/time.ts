import type { Context } from '../problems/context.js';
import { isPauseDue, pause } from '../solve/pause.js';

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

/** A first solve that cannot be proved would otherwise use up the time of the solves that follow it. */
export function leavingTimeForAnalyses(context: Context): Context {
  const { alternatives, irreplaceability, robustness } = context.plan.analyses;
  return alternatives || irreplaceability || robustness ? withShareOfTime(context, 2) : context;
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
