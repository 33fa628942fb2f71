import { parentPort, workerData, type MessagePort } from 'node:worker_threads';
import type { Point, Solution } from '@splitdiv/core/internal/result';
import { InputError } from '@splitdiv/core/internal/util';
import type { Dataset } from '@splitdiv/readers/internal/datasets';
import { findSolver } from '@splitdiv/solver-adapter';
import type { Progress } from '../../options/solve-options.js';
import type { Plan } from '../../plan/plan.js';
import type { Earlier } from '../../runs/answer-point.js';
import { localLane } from '../../runs/solve-chains.js';
import { hireCrew } from './crew.js';

export interface WorkerData {
  readonly dataset: Dataset;
  readonly plan: Plan;
}

export type ToWorker = 'abort' | { readonly point: Point; readonly earlier: Earlier };

export type FromWorker =
  | { readonly progress: Progress }
  | { readonly solution: Solution }
  /** Cloning an error loses its class. */
  | { readonly error: Error; readonly isInputError: boolean };

const port = parentPort as MessagePort;
const { dataset, plan } = workerData as WorkerData;
const controller = new AbortController();
const send = (message: FromWorker): void => port.postMessage(message);
const onProgress = (progress: Progress): void => send({ progress });
const lane = localLane(dataset, { plan, signal: controller.signal, onProgress, findSolver, hireCrew });

port.on('message', (message: ToWorker) => {
  if (message === 'abort') return controller.abort();
  lane.solve(message.point, message.earlier).then(
    (solution) => send({ solution }),
    (error: Error) => send({ error, isInputError: error instanceof InputError }),
  );
});
