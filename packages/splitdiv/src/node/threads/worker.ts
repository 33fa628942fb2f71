import { parentPort, workerData, type MessagePort } from 'node:worker_threads';
import { InputError } from '@splitdiv/core/internal/util';
import { findSolver } from '@splitdiv/solver-adapter';
import { localStepLane } from '../../analyses/solve-without.js';
import type { Progress } from '../../options/solve-options.js';
import { localLane } from '../../runs/solve-chains.js';
import { journalAt } from '../stored/journal.js';
import { hireCrew } from './crew.js';
import { stepThreadsFor } from './lanes.js';
import type { FromWorker, ToWorker, WorkerData } from './messages.js';

const port = parentPort as MessagePort;
const data = workerData as WorkerData;
const { plan, place } = data;
const controller = new AbortController();
const send = (message: FromWorker): void => port.postMessage(message);
const onProgress = (progress: Progress): void => send({ progress });
const context = {
  plan,
  signal: controller.signal,
  onProgress,
  findSolver,
  hireCrew,
  journal: place && journalAt(place),
};
const lane: { solve(...given: readonly unknown[]): Promise<unknown> } =
  'dataset' in data
    ? localLane(data.dataset, { ...context, stepThreads: stepThreadsFor(plan, () => data.stepThreads, place) })
    : localStepLane(data.problem, data.point, {
        ...context,
        deadline: data.ends && data.ends - performance.timeOrigin,
      });

port.on('message', (message: ToWorker) => {
  if (message === 'abort') return controller.abort();
  lane.solve(...message).then(
    (answer) => send({ answer }),
    (error: Error) => send({ error, isInputError: error instanceof InputError }),
  );
});
