import { setMaxListeners } from 'node:events';
import { totalmem } from 'node:os';
import { Worker } from 'node:worker_threads';
import { InputError } from '@splitdiv/core/internal/util';
import { availableCores } from '@splitdiv/solver-adapter';
import { WORKER_OPTIONS } from '@splitdiv/solver-adapter/internal/threads';
import type { Controls } from '../../options/solve-options.js';
import type { Plan } from '../../plan/plan.js';
import type { StepThreads } from '../../problems/step-threads.js';
import type { Job } from '../../runs/prepare.js';
import type { Threads } from '../../runs/solve-chains.js';
import type { JournalPlace } from '../stored/journal.js';
import type { FromWorker, ToWorker, WorkerData } from './messages.js';
import { roomForThreads } from './room.js';

/** Generous guesses at the memory that one solve takes. */
const BYTES_A_JOB = 200e6;
const BYTES_AN_ENTRY = 400;

/** As many as `jobs` asks for, or else as there are cores and memory for, but no more than `ulimit -v` allows. */
function countFor({ dataset: { holdings, splits }, plan }: Job): number {
  const { threads = 1, jobs } = plan.solving;
  const memory = Math.min(process.constrainedMemory() || Infinity, totalmem());
  const data = BYTES_AN_ENTRY * (holdings.items.length + splits.weight.length);
  const wanted = jobs ?? Math.min(availableCores() / threads, memory / (BYTES_A_JOB + data));
  return Math.max(1, Math.floor(Math.min(wanted, roomForThreads(data) / threads)));
}

/** Its thread starts with its first solve, so that a run with nothing left to solve starts none. */
function openWorker<Answer>(
  workerData: WorkerData,
  { signal, onProgress }: Controls,
): { solve(...given: readonly unknown[]): Promise<Answer>; close(): Promise<unknown> } {
  let worker: Worker | undefined;
  let waiting: { resolve(answer: Answer): void; reject(error: Error): void } | undefined;
  const send = (message: ToWorker): void => worker?.postMessage(message);
  const abort = (): void => send('abort');
  const receive = (message: FromWorker): void => {
    if ('progress' in message) onProgress?.(message.progress);
    else if ('answer' in message) waiting?.resolve(message.answer as Answer);
    else waiting?.reject(message.isInputError ? new InputError(message.error.message) : message.error);
  };
  if (signal) setMaxListeners(0, signal);
  signal?.addEventListener('abort', abort);
  return {
    solve: (...given) =>
      new Promise((resolve, reject) => {
        waiting = { resolve, reject };
        worker ??= new Worker(new URL('./worker.js', import.meta.url), { ...WORKER_OPTIONS, workerData })
          .on('message', receive)
          .on('error', (error) => waiting?.reject(error))
          .on('exit', () => waiting?.reject(new Error('A worker thread ended in the middle of a solve.')));
        send(given);
      }),
    async close() {
      signal?.removeEventListener('abort', abort);
      return worker?.terminate();
    },
  };
}

export const stepThreadsFor = (plan: Plan, count: () => number, place?: JournalPlace): StepThreads => ({
  count,
  open: (problem, point, { deadline, ...controls }) =>
    openWorker({ plan, place, problem, point, ends: deadline && deadline + performance.timeOrigin }, controls),
});

/** The threads of a job, which save their solves at `place`. */
export const threadsFor = (place?: JournalPlace): Threads => ({
  countFor,
  open: (job, stepThreads) => openWorker({ dataset: job.dataset, plan: job.plan, place, stepThreads }, job),
});
