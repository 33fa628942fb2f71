import { workerData, type MessagePort } from 'node:worker_threads';
import { Runner, type Errand } from '@splitdiv/search/internal/stages';

export interface HelperData {
  readonly port: MessagePort;
  /** 1 once the thread has started. */
  readonly started: Int32Array;
  /** Counts the reports of all helpers, so that the search can sleep until the next. */
  readonly reported: Int32Array;
}

const { port, started, reported } = workerData as HelperData;
const runner = new Runner();

port.on('message', (errand: Errand) => {
  port.postMessage(runner.finish(errand));
  Atomics.add(reported, 0, 1);
  Atomics.notify(reported, 0);
});
Atomics.store(started, 0, 1);
