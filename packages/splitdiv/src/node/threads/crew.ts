import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from 'node:worker_threads';
import type { Crew, Helper } from '@splitdiv/search/internal/state';
import { availableCores } from '@splitdiv/solver-adapter';
import { WORKER_OPTIONS } from '@splitdiv/solver-adapter/internal/threads';
import type { HelperData } from './helper.js';
import { roomForThreads } from './room.js';

const BYTES_A_HELPER = 200e6;
const LONGEST_WAIT_MILLISECONDS = 10;

const sharedNumber = (): Int32Array => new Int32Array(new SharedArrayBuffer(4));
const reported = sharedNumber();

/** It is asked and heard without the event loop, since the search is synchronous. It never holds the process open. */
class Thread implements Helper {
  hasFailed = false;
  private readonly started = sharedNumber();
  private readonly port: MessagePort;

  constructor() {
    const { port1, port2 } = new MessageChannel();
    this.port = port1;
    const workerData: HelperData = { port: port2, started: this.started, reported };
    const fail = (): void => void (this.hasFailed = true);
    new Worker(new URL('./helper.js', import.meta.url), { ...WORKER_OPTIONS, workerData, transferList: [port2] })
      .on('error', fail)
      .on('exit', fail)
      .unref();
  }

  get isWorking(): boolean {
    return !this.hasFailed && Atomics.load(this.started, 0) === 1;
  }

  give(errand: unknown): void {
    this.port.postMessage(errand);
  }

  take(): unknown {
    return receiveMessageOnPort(this.port)?.message;
  }
}

/** They are kept for the next solve, because their code gets faster with use. */
const idle: Thread[] = [];

/** The helpers for a search on this many threads. */
export function hireCrew(threads: number): Crew {
  const length = Math.min(threads - 1, availableCores() - 1, idle.length + roomForThreads(BYTES_A_HELPER));
  const helpers = Array.from({ length }, () => idle.pop() ?? new Thread());
  let seen = Atomics.load(reported, 0);
  return {
    helpers,
    wait() {
      Atomics.wait(reported, 0, seen, LONGEST_WAIT_MILLISECONDS);
      seen = Atomics.load(reported, 0);
    },
    dismiss: () => void idle.push(...helpers.filter(({ hasFailed }) => !hasFailed)),
  };
}
