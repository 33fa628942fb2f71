import { parentPort, workerData, type MessagePort } from 'node:worker_threads';
import { InputError } from '@splitdiv/core/internal/util';
import { findSolver } from '@splitdiv/solver-adapter';
import type { Progress } from '../../options/solve-options.js';
import { localLane } from '../../runs/solve-chains.js';
import type { FromWorker, ToWorker, WorkerData } from './messages.js';

const port = parentPort as MessagePort;
const { dataset, plan } = workerData as WorkerData;
const controller = new AbortController();
const send = (message: FromWorker): void => port.postMessage(message);
const onProgress = (progress: Progress): void => send({ progress });
const lane = localLane(dataset, { plan, signal: controller.signal, onProgress, findSolver });

port.on('message', (message: ToWorker) => {
  if (message === 'abort') return controller.abort();
  lane.solve(message.point, message.earlier).then(
    (solution) => send({ solution }),
    (error: Error) => send({ error, isInputError: error instanceof InputError }),
  );
});
