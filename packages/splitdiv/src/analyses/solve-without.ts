import type { Problem, Selection } from '@splitdiv/core/internal/problem';
import type { Point } from '@splitdiv/core/internal/result';
import { counted } from '@splitdiv/core/internal/util';
import { isStopped, tell, type Context } from '../problems/context.js';
import type { StepLane } from '../problems/step-threads.js';
import type { Resumed } from '../problems/solve-kept.js';
import { solveStep } from './solve-step.js';
import type { Subject } from './subject.js';

/** Each start is checked against the data, which takes time. */
const MOST_STARTS = 20;

/** Work that is over by then is not worth the start of a thread. */
const ALONE_MILLISECONDS = 200;

type Asked = Pick<Subject, 'problem' | 'point' | 'selection' | 'context'>;

/** A unit that had to be included is released, so that its loss tells what that demand is worth. */
export const without = (problem: Problem, unit: number): Problem => ({
  ...problem,
  included: problem.included.filter((other) => other !== unit),
  excluded: [...problem.excluded, unit],
});

export const localStepLane = (problem: Problem, point: Point, context: Context): StepLane => ({
  solve: ({ unit, ...step }) => solveStep(without(problem, unit), context, { ...step, keptAt: point }),
});

/** Works through the items here, and soon on threads too, if there are any. */
async function shareOut<Item>(
  items: readonly Item[],
  { problem, point, context }: Asked,
  work: (item: Item, at: number, lane: StepLane, lanes: number) => Promise<void>,
): Promise<void> {
  const lanes = Math.min(items.length, context.stepThreads?.count() ?? 1);
  const failing = new AbortController();
  const signal = context.signal ? AbortSignal.any([context.signal, failing.signal]) : failing.signal;
  const share = { ...context, signal };
  const failures: unknown[] = [];
  let next = 0;
  async function follow(lane: StepLane): Promise<void> {
    try {
      while (next < items.length && !isStopped(share)) await work(items[next], next++, lane, lanes);
    } catch (error) {
      failures.push(error);
      failing.abort();
    }
    await lane.close?.();
  }
  const threads: Promise<void>[] = [];
  const timer = setTimeout(() => {
    while (context.stepThreads && threads.length < lanes - 1)
      threads.push(follow(context.stepThreads.open(problem, point, share)));
  }, ALONE_MILLISECONDS);
  await follow(localStepLane(problem, point, share));
  clearTimeout(timer);
  await Promise.all(threads);
  if (failures.length > 0) throw failures[0];
}

/**
 * Solves without each of the units. No solve starts from what another found, so that their order cannot matter, unless
 * it has used up its share of the time: it then goes on with the time that the others left.
 */
export async function solveWithoutEach(asked: Asked, units: readonly number[]): Promise<Map<number, Resumed>> {
  const outcomes = new Map<number, Resumed>();
  const solveAll = (queue: readonly number[], found?: readonly Selection[]): Promise<void> =>
    shareOut(queue, asked, async (unit, at, lane, lanes) => {
      const others = found?.filter((other) => !other[unit]).slice(-MOST_STARTS) ?? [];
      const outcome = await lane.solve({
        unit,
        stage: `irreplaceability ${at + 1} of ${queue.length}`,
        remaining: Math.ceil((queue.length - at) / lanes),
        starts: [outcomes.get(unit)?.selection ?? asked.selection.with(unit, 0), ...others],
        again: found !== undefined,
      });
      outcomes.set(unit, outcome);
    });
  await solveAll(units);
  const first = [...outcomes];
  const reused = first.filter(([, { earlier }]) => earlier).length;
  if (reused > 0)
    tell(asked.context, `Reused ${counted(reused, 'saved solve')} of the ${units.length} for irreplaceability.`);
  await solveAll(
    first.flatMap(([unit, { stoppedBy, isServed }]) => (stoppedBy === 'time-limit' && !isServed ? unit : [])),
    first.flatMap(([, { selection }]) => (selection ? [selection] : [])),
  );
  return outcomes;
}
