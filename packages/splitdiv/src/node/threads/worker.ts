import { parentPort, workerData, type MessagePort } from 'node:worker_threads';
import { InputError } from '@splitdiv/core/internal/util';
import { answerPoint } from '../../runs/answer-point.js';
import { startClock } from '../../problems/context.js';
import type { Progress } from '../../options/solve-options.js';
import type { FromWorker, ToWorker, WorkerData } from './messages.js';

const port = parentPort as MessagePort;
const { dataset, settings } = workerData as WorkerData;
const controller = new AbortController();
const send = (message: FromWorker): void => port.postMessage(message);
const controls = { signal: controller.signal, onProgress: (progress: Progress) => send({ progress }) };

port.on('message', (message: ToWorker) => {
  if (message === 'abort') return controller.abort();
  answerPoint(dataset, message.point, startClock({ ...settings, ...controls }), message.earlier).then(
    (solution) => send({ solution }),
    (error: Error) => send({ error, isInputError: error instanceof InputError }),
  );
});
