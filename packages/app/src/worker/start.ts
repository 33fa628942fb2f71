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

/** Runs a task in a worker of its own. After an abort it never ends. */
export async function inWorker<Value>(task: (tasks: Remote<Tasks>) => Promise<Value>, signal?: AbortSignal) {
  const { tasks, failure, end } = startWorker();
  signal?.addEventListener('abort', end);
  try {
    const value = await Promise.race([task(tasks), failure]);
    return signal?.aborted ? await new Promise<never>(() => {}) : value;
  } finally {
    end();
  }
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
