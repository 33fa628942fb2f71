import { Worker } from 'node:worker_threads';
import type { Task } from '../contract/adapter.js';
import { WORKER_OPTIONS } from './address-space.js';
import type { Job } from './worker-side.js';

// A process that holds one solver's worker. Its main thread stays free to hear a stop, or the end of its parent.

const stop = new Int32Array(new SharedArrayBuffer(4));
const worker = new Worker(new URL(process.argv[2]), WORKER_OPTIONS)
  .on('message', (news: object) => process.send?.(news))
  .on('error', (error) => process.send?.(error));

process.on('message', (message: Task | 'stop') => {
  Atomics.store(stop, 0, message === 'stop' ? 1 : 0);
  if (message !== 'stop') worker.postMessage({ task: message, stop } satisfies Job);
});
process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));
// A terminal or a scheduler signals the whole group, and the parent then asks for the best solution so far.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => undefined);
