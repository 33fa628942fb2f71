import type { Point, Solution } from '@splitdiv/core/internal/result';
import { counted } from '@splitdiv/core/internal/util';
import type { Dataset } from '@splitdiv/readers/internal/datasets';
import type { Progress } from '../options/solve-options.js';
import { startClock, tell, type Context } from '../problems/context.js';
import { answerPoint, type Earlier } from './answer-point.js';
import type { Doubt, Memory } from './memory.js';
import type { Job } from './prepare.js';

/** Solves one point at a time, each under the whole time limit. */
export interface Lane {
  solve(point: Point, earlier: Earlier): Promise<Solution>;
  close?(): Promise<unknown>;
}

export interface Threads {
  /** How many lanes this machine has room for. */
  countFor(job: Job): number;
  /** The lane may use `stepThreads` for the analyses of its points. */
  open(job: Job, stepThreads: number): Lane;
}

export interface ChainOptions {
  readonly memory?: Memory;
  /** Without them, the points are solved one after another. */
  readonly threads?: Threads;
  /** The chains to work on. Default: all. */
  readonly chains?: Job['chains'];
  /** Only looks in the memory. */
  readonly storedOnly?: boolean;
}

export interface Solved {
  /** By point; one that was not reached has none. */
  readonly solutions: readonly (Solution | undefined)[];
  /** By point: why its stored answer was proved again, or, if it has no solution, why that is still to do. */
  readonly doubts: readonly (Doubt | undefined)[];
}

export const localLane = (dataset: Dataset, context: Context): Lane => ({
  solve: (point, earlier) => answerPoint(dataset, point, startClock(context), earlier),
});

export async function solveChains(job: Job, options: ChainOptions): Promise<Solved> {
  const { dataset, points } = job;
  const { memory, threads, chains = job.chains, storedOnly = false } = options;
  const solutions = points.map((): Solution | undefined => undefined);
  const doubts = points.map((): Doubt | undefined => undefined);
  const total = chains.reduce((sum, chain) => sum + chain.length, 0);
  const failing = new AbortController();
  const signal = job.signal ? AbortSignal.any([job.signal, failing.signal]) : failing.signal;
  let done = 0;
  let reused = 0;

  async function follow(chain: readonly number[], lane: Lane): Promise<void> {
    const recall = memory?.beginChain();
    let previous: readonly string[] | undefined;
    for (const index of chain) {
      const { answer, doubt, replaces, keep } = (await recall?.(index, previous)) ?? {};
      doubts[index] = doubt ?? replaces;
      let solution = answer;
      if (solution && !doubt) {
        solutions[index] = solution;
        reused++;
      } else if (!storedOnly && !signal.aborted) {
        solutions[index] = solution = await lane.solve(points[index], { previous, stored: solution?.selected });
        if (keep && !(await keep(solution, signal))) return;
      }
      if (!solution) return;
      done++;
      if (solution.diversity !== null) previous = solution.selected;
    }
  }

  const room = threads?.countFor(job) ?? 1;
  const jobs = Math.min(chains.length, room);
  const onProgress = (progress: Progress): void => {
    const stage = `${done} of ${total} points done`;
    if (total === 1) job.onProgress?.(progress);
    else
      job.onProgress?.(jobs > 1 ? { stage, seconds: progress.seconds, note: progress.note } : { ...progress, stage });
  };
  const queue = chains.values();
  const failures: unknown[] = [];
  await Promise.all(
    Array.from({ length: jobs }, async () => {
      const share = { ...job, signal, onProgress };
      const lane = threads && jobs > 1 ? threads.open(share, Math.floor(room / jobs)) : localLane(dataset, share);
      try {
        for (const chain of queue) await follow(chain, lane);
      } catch (error) {
        // The other lanes are asked to stop and are waited for, so that no solver process is left behind.
        failures.push(error);
        failing.abort();
      }
      await lane.close?.();
    }),
  );
  if (failures.length > 0) throw failures[0];
  if (reused > 0 && !storedOnly) tell(job, `Reused ${counted(reused, 'stored point')} of ${total}.`);
  return { solutions, doubts };
}
