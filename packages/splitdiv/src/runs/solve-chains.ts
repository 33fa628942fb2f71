import { setMaxListeners } from 'node:events';
import type { Solution } from '@splitdiv/core/internal/result';
import type { Job } from './prepare.js';
import type { Progress } from '../options/solve-options.js';
import { isFinished } from '../node/stored/finished.js';
import { chainRecaller } from '../node/stored/recall.js';
import type { Doubt, Store } from '../node/stored/store.js';
import { defaultJobs, localLane, workerLane, type Lane } from '../node/threads/lanes.js';
import type { Plan } from '../problems/grid.js';

export interface ChainOptions {
  readonly store?: Store;
  /** The chains to work on. Default: all. */
  readonly chains?: Plan['chains'];
  /** Only looks in the store. */
  readonly storedOnly?: boolean;
}

export interface Solved {
  /** By point; one that was not reached has none. */
  readonly solutions: readonly (Solution | undefined)[];
  /** By point: why its stored answer was proved again, or, if it has no solution, why that is still to do. */
  readonly doubts: readonly (Doubt | undefined)[];
}

export async function solveChains(job: Job, options: ChainOptions): Promise<Solved> {
  const { dataset, request, plan } = job;
  const { store, chains = plan.chains, storedOnly = false } = options;
  const solutions = plan.points.map((): Solution | undefined => undefined);
  const doubts = plan.points.map((): Doubt | undefined => undefined);
  const beginChain = store && chainRecaller(job, store);
  const total = chains.reduce((sum, chain) => sum + chain.length, 0);
  const { signal, stop, release } = linkedAbort(request.signal);
  let done = 0;

  async function follow(chain: readonly number[], lane: Lane): Promise<void> {
    const recall = beginChain?.();
    let previous: readonly string[] | undefined;
    for (const index of chain) {
      const { key, stored, doubt } = (await recall?.(index, previous)) ?? {};
      doubts[index] = doubt ?? stored?.replaces;
      let solution = stored?.answer;
      if (solution && !doubt) {
        solutions[index] = solution;
      } else if (!storedOnly && !signal.aborted) {
        solutions[index] = solution = await lane.solve(plan.points[index], { previous, stored: solution?.selected });
        if (store && key) {
          const finished = await isFinished(solution, { ...request, signal });
          await store.write(key, solution, finished, doubt);
          if (!finished) return;
        }
      }
      if (!solution) return;
      done++;
      if (solution.diversity !== null) previous = solution.selected;
    }
  }

  const jobs = Math.min(chains.length, request.jobs ?? defaultJobs(dataset, request));
  const onProgress = (progress: Progress): void => {
    const stage = `${done} of ${total} points done`;
    if (total === 1) request.onProgress?.(progress);
    else request.onProgress?.(jobs > 1 ? { stage, seconds: progress.seconds } : { ...progress, stage });
  };
  const queue = chains.values();
  const failures: unknown[] = [];
  await Promise.all(
    Array.from({ length: jobs }, async () => {
      const lane = (jobs > 1 ? workerLane : localLane)(dataset, { ...request, signal, onProgress });
      try {
        for (const chain of queue) await follow(chain, lane);
      } catch (error) {
        // The other lanes are asked to stop and are waited for, so that no solver process is left behind.
        failures.push(error);
        stop();
      }
      await lane.close();
    }),
  );
  release();
  if (failures.length > 0) throw failures[0];
  return { solutions, doubts };
}

function linkedAbort(outer: AbortSignal | undefined): { signal: AbortSignal; stop(): void; release(): void } {
  const controller = new AbortController();
  const stop = (): void => controller.abort();
  setMaxListeners(0, controller.signal);
  if (outer?.aborted) stop();
  outer?.addEventListener('abort', stop);
  return { signal: controller.signal, stop, release: () => outer?.removeEventListener('abort', stop) };
}
