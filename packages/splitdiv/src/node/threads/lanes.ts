import { totalmem } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { Point, Solution } from '@splitdiv/core/internal/result';
import { InputError } from '@splitdiv/core/internal/util';
import type { Dataset } from '@splitdiv/readers/internal/datasets';
import { availableCores } from '@splitdiv/solver-adapter';
import { OPTIONS } from '../../options/catalogue.js';
import { answerPoint, type Earlier } from '../../runs/answer-point.js';
import { startClock, type Settings } from '../../problems/context.js';
import type { FromWorker, ToWorker, WorkerData } from './messages.js';

/** Generous guesses at the memory that one solve takes. */
const BYTES_A_JOB = 200e6;
const BYTES_AN_ENTRY = 400;

/** Solves one point at a time, each under the whole time limit. */
export interface Lane {
  solve(point: Point, earlier: Earlier): Promise<Solution>;
  close(): Promise<unknown>;
}

/** As many as there are cores for, unless their copies of the data would not fit in memory. */
export function defaultJobs({ holdings, splits }: Dataset, { threads = 1 }: Settings): number {
  const memory = Math.min(process.constrainedMemory() || Infinity, totalmem());
  const needed = BYTES_A_JOB + BYTES_AN_ENTRY * (holdings.items.length + splits.weight.length);
  return Math.max(1, Math.floor(Math.min(availableCores() / threads, memory / needed)));
}

export const localLane = (dataset: Dataset, settings: Settings): Lane => ({
  solve: (point, earlier) => answerPoint(dataset, point, startClock(settings), earlier),
  close: () => Promise.resolve(),
});

/** Its thread starts with its first point, so that a run with nothing left to solve starts none. */
export function workerLane(dataset: Dataset, settings: Settings): Lane {
  const { signal, onProgress } = settings;
  const plain = Object.fromEntries(Object.entries(settings).filter(([name]) => OPTIONS.has(name)));
  const workerData: WorkerData = { dataset, settings: plain };
  let worker: Worker | undefined;
  let waiting: { resolve(solution: Solution): void; reject(error: Error): void } | undefined;
  const send = (message: ToWorker): void => worker?.postMessage(message);
  const abort = (): void => send('abort');
  const receive = (message: FromWorker): void => {
    if ('progress' in message) onProgress?.(message.progress);
    else if ('solution' in message) waiting?.resolve(message.solution);
    else waiting?.reject(message.isInputError ? new InputError(message.error.message) : message.error);
  };
  signal?.addEventListener('abort', abort);
  return {
    solve: (point, earlier) =>
      new Promise((resolve, reject) => {
        waiting = { resolve, reject };
        // Flags of the parent such as --input-type or --eval would stop a worker from starting.
        worker ??= new Worker(new URL('./worker.js', import.meta.url), { workerData, execArgv: [] })
          .on('message', receive)
          .on('error', (error) => waiting?.reject(error))
          .on('exit', () => waiting?.reject(new Error('A worker thread ended in the middle of a solve.')));
        send({ point, earlier });
      }),
    async close() {
      signal?.removeEventListener('abort', abort);
      return worker?.terminate();
    },
  };
}
