import { createRequire } from 'node:module';
import { graceAfter, onAbort, type Claim, type Control, type Located, type Task } from '../contract/adapter.js';
import { availableCores } from './cores.js';
import { openSeat, type Seat } from './seats.js';
import type { News } from './worker-side.js';

/** WebAssembly memory never shrinks, so a worker that held more non-zeros than this is not kept. */
const LARGE_MODEL = 1e6;
/** Even an unwanted run gets these milliseconds, because a worker that stops in time can be used again. */
const LEAST_GRACE = 50;

/** A solver from an npm package that runs in worker threads. Idle ones are kept, and do not hold the process open. */
export function inWorkers(packageName: string, script: URL): () => Located {
  const idle = new Set<Seat>();

  function hire(): Seat {
    for (const worker of idle) {
      idle.delete(worker);
      worker.hold(true);
      return worker;
    }
    const worker = openSeat(script);
    worker.events.on('error', () => idle.delete(worker)).on('exit', () => idle.delete(worker));
    return worker;
  }

  async function run(task: Task, control: Control): Promise<Claim> {
    const worker = hire();
    let keep = false;
    try {
      const { claim, finished } = await runOn(worker, task, control);
      keep = finished && task.model.rows.items.length < LARGE_MODEL && idle.size < availableCores();
      return claim;
    } finally {
      worker.hold(false);
      if (keep) idle.add(worker);
      else worker.close();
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

function runOn(worker: Seat, task: Task, { signal, report }: Control): Promise<{ claim: Claim; finished: boolean }> {
  return new Promise((resolve, reject) => {
    worker.start(task);
    let soFar: Claim = { ending: 'stopped', bound: -Infinity };
    let watchdog: NodeJS.Timeout | undefined;
    const stopListening = onAbort(signal, () => {
      worker.stop();
      watchdog = setTimeout(() => end(soFar, false), Math.max(LEAST_GRACE, graceAfter(signal)));
    });
    function end(outcome: Claim | Error, finished = false): void {
      clearTimeout(watchdog);
      stopListening();
      worker.events.off('message', hear).off('error', end);
      if ('ending' in outcome) resolve({ claim: outcome, finished });
      else reject(outcome);
    }
    function hear(news: News): void {
      if ('ending' in news) return end(news, true);
      soFar = { ...soFar, values: news.values ?? soFar.values, bound: Math.max(soFar.bound, news.bound ?? -Infinity) };
      report(news);
    }
    worker.events.on('message', hear).on('error', end);
  });
}
