import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';
import { graceAfter, onAbort, type Claim, type Control, type Located, type Task } from '../contract/adapter.js';
import { availableCores } from './cores.js';
import type { Job, News } from './worker-side.js';

/** WebAssembly memory never shrinks, so a worker that held more non-zeros than this is not kept. */
const LARGE_MODEL = 1e6;
/** Even an unwanted run gets these milliseconds, because a worker that stops in time can be used again. */
const LEAST_GRACE = 50;

/** A solver from an npm package that runs in worker threads. Idle ones are kept, and do not hold the process open. */
export function inWorkers(packageName: string, script: URL): () => Located {
  const idle = new Set<Worker>();

  function hire(): Worker {
    for (const worker of idle) {
      idle.delete(worker);
      worker.ref();
      return worker;
    }
    const worker = new Worker(script, { execArgv: [] });
    return worker.on('error', () => idle.delete(worker)).on('exit', () => idle.delete(worker));
  }

  async function run(task: Task, control: Control): Promise<Claim> {
    const worker = hire();
    let keep = false;
    try {
      const { claim, finished } = await runOn(worker, task, control);
      keep = finished && task.model.rows.items.length < LARGE_MODEL && idle.size < availableCores();
      return claim;
    } finally {
      worker.unref();
      if (keep) idle.add(worker);
      else void worker.terminate();
    }
  }

  return () => {
    try {
      createRequire(import.meta.url).resolve(packageName);
      return { location: 'built in', run };
    } catch {
      return { missing: `Install it with "npm install ${packageName}".` };
    }
  };
}

function runOn(worker: Worker, task: Task, { signal, report }: Control): Promise<{ claim: Claim; finished: boolean }> {
  return new Promise((resolve, reject) => {
    const stop = new Int32Array(new SharedArrayBuffer(4));
    let soFar: Claim = { ending: 'stopped', bound: -Infinity };
    let watchdog: NodeJS.Timeout | undefined;
    const stopListening = onAbort(signal, () => {
      Atomics.store(stop, 0, 1);
      watchdog = setTimeout(() => end(soFar, false), Math.max(LEAST_GRACE, graceAfter(signal)));
    });
    function end(outcome: Claim | Error, finished = false): void {
      clearTimeout(watchdog);
      stopListening();
      worker.off('message', hear).off('error', end);
      if ('ending' in outcome) resolve({ claim: outcome, finished });
      else reject(outcome);
    }
    function hear(news: News): void {
      if ('ending' in news) return end(news, true);
      soFar = { ...soFar, values: news.values ?? soFar.values, bound: Math.max(soFar.bound, news.bound ?? -Infinity) };
      report(news);
    }
    worker.on('message', hear).on('error', end);
    worker.postMessage({ task, stop } satisfies Job);
  });
}
