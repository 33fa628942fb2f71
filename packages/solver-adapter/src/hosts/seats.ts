import { fork } from 'node:child_process';
import { EventEmitter } from 'node:events';
import { Worker } from 'node:worker_threads';
import { InputError } from '@splitdiv/core/internal/util';
import type { Task } from '../contract/adapter.js';
import { addressLimit, WORKER_OPTIONS } from './address-space.js';
import type { Job } from './worker-side.js';

/** Where a WebAssembly solver runs. `events` has its `message`, `error` and `exit`. */
export interface Seat {
  readonly events: EventEmitter;
  start(task: Task): void;
  stop(): void;
  /** Whether it keeps this process alive. */
  hold(isHeld: boolean): void;
  close(): void;
}

/** Without it, Node reserves 10 GB of address space for each WebAssembly memory. It holds for a whole process. */
const SMALL_MEMORIES = '--disable-wasm-trap-handler';

function inThread(script: URL): Seat {
  const worker = new Worker(script, WORKER_OPTIONS);
  const stop = new Int32Array(new SharedArrayBuffer(4));
  return {
    events: worker,
    start(task) {
      Atomics.store(stop, 0, 0);
      worker.postMessage({ task, stop } satisfies Job);
    },
    stop: () => void Atomics.store(stop, 0, 1),
    hold: (isHeld) => (isHeld ? worker.ref() : worker.unref()),
    close: () => void worker.terminate(),
  };
}

function tooLittleRoom(): InputError {
  const limit = `${(addressLimit() / 2 ** 30).toFixed(1)} GB`;
  const newer = process.allowedNodeEnvironmentFlags.has(SMALL_MEMORIES) ? '' : ', use Node 20.15 or later';
  return new InputError(
    `The WebAssembly solver does not fit in the ${limit} of address space that "ulimit -v" allows. Raise that limit${newer}, or install CBC and use --solver cbc.`,
  );
}

function inProcess(script: URL): Seat {
  const child = fork(new URL('./relay.js', import.meta.url), [script.href], {
    execArgv: process.allowedNodeEnvironmentFlags.has(SMALL_MEMORIES) ? [SMALL_MEMORIES] : [],
    // The C library would reserve 64 MB for each thread.
    env: { ...process.env, MALLOC_ARENA_MAX: '1' },
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
  const events = new EventEmitter();
  child.on('error', (error) => events.emit('error', error));
  child.on('exit', () => events.emit('error', tooLittleRoom()));
  child.on('message', (news) => {
    if (!(news instanceof Error)) events.emit('message', news);
    else events.emit('error', /memory|alloc|OOM|EAGAIN/i.test(news.message) ? tooLittleRoom() : news);
  });
  // A message fails only when the process has ended, which is reported above.
  const send = (message: Task | 'stop'): void => void child.send(message, () => undefined);
  return {
    events,
    start: send,
    stop: () => send('stop'),
    hold: (isHeld) => [child, child.channel].forEach((handle) => (isHeld ? handle?.ref() : handle?.unref())),
    close: () => void child.kill('SIGKILL'),
  };
}

/** `ulimit -v` counts for each process, so under it a solver gets one of its own. */
export const openSeat = (script: URL): Seat => (addressLimit() < Infinity ? inProcess(script) : inThread(script));
