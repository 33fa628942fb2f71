import { setImmediate } from 'node:timers/promises';
import type { Settings } from '../problems/context.js';

const SLICE_MILLISECONDS = 50;
/** Work that needs no solver is usually over in a moment, and is worth that moment even after a stop. */
const GRACE_MILLISECONDS = 300;

export const isStopped = ({ signal, deadline = Infinity }: Settings): boolean =>
  signal?.aborted === true || performance.now() >= deadline;

export const stopCause = ({ signal, deadline }: Settings): string =>
  signal?.aborted ? 'an interrupt' : deadline === undefined ? 'a solve that ended without a proof' : 'the time limit';

/** The same settings with one of `parts` equal parts of the time that is left. */
export function withShareOfTime(settings: Settings, parts: number): Settings {
  const now = performance.now();
  const { deadline } = settings;
  return deadline === undefined ? settings : { ...settings, deadline: now + (deadline - now) / parts };
}

/** A first solve that cannot be proved would otherwise use up the time of the solves that follow it. */
export function leavingTimeForAnalyses(settings: Settings): Settings {
  const { alternatives, allOptima, irreplaceability, robustness } = settings;
  return alternatives || allOptima || irreplaceability || robustness ? withShareOfTime(settings, 2) : settings;
}

/** The items, with pauses in which an interrupt can arrive. They end early after a stop. */
export async function* paced<Item>(items: Iterable<Item>, settings: Settings): AsyncGenerator<Item> {
  const started = performance.now();
  let paused = started;
  for (const item of items) {
    yield item;
    if (performance.now() - paused < SLICE_MILLISECONDS) continue;
    await setImmediate();
    paused = performance.now();
    if (paused - started > GRACE_MILLISECONDS && isStopped(settings)) return;
  }
}
