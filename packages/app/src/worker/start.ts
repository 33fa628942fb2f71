import { wrap, type Remote } from 'comlink';
import type { Tasks } from './tasks.js';

export interface Started {
  readonly tasks: Remote<Tasks>;
  /** Rejects if the worker cannot be loaded, which would leave its tasks waiting. */
  readonly failure: Promise<never>;
  end(): void;
}

export function startWorker(): Started {
  const worker = new Worker('worker.js', { type: 'module' });
  const failure = new Promise<never>((_, reject) => {
    worker.onerror = ({ message }) =>
      reject(new Error(message || 'A part of the app could not be loaded. Check that its server is still running.'));
  });
  // It may fail before any task waits for it.
  failure.catch(() => {});
  return { tasks: wrap<Tasks>(worker), failure, end: () => worker.terminate() };
}

/** One that is idle has its code loaded and compiled. */
let spare: Started | undefined = startWorker();

/** Runs a task in a worker that has no other. An abort ends that worker, and the task then never settles. */
export async function inWorker<Value>(task: (tasks: Remote<Tasks>) => Promise<Value>, signal?: AbortSignal) {
  const worker = spare ?? startWorker();
  spare = undefined;
  signal?.addEventListener('abort', worker.end);
  try {
    const value = await Promise.race([task(worker.tasks), worker.failure]);
    if (signal?.aborted) return await new Promise<never>(() => {});
    (spare as Started | undefined)?.end();
    spare = worker;
    return value;
  } catch (error) {
    worker.end();
    throw error;
  } finally {
    signal?.removeEventListener('abort', worker.end);
  }
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
