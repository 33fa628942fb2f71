import { parentPort } from 'node:worker_threads';
import type { Claim, Task } from '../contract/adapter.js';
import type { SolverProgress } from '../contract/solver.js';

export interface Job {
  readonly task: Task;
  /** Shared memory, because a worker reads no messages while it solves. 1 means stop. */
  readonly stop: Int32Array;
}

export interface Interim extends SolverProgress {
  readonly values?: Float64Array;
}

export type News = Interim | Claim;

export interface WorkerControl {
  readonly shouldStop: () => boolean;
  readonly report: (interim: Interim) => void;
}

/** Makes this worker answer jobs, one at a time. */
export function serve(solve: (task: Task, control: WorkerControl) => Claim): void {
  const tell = (news: News): void => parentPort?.postMessage(news);
  parentPort?.on('message', ({ task, stop }: Job) => {
    const deadline = performance.now() + task.seconds * 1000;
    const shouldStop = (): boolean => Atomics.load(stop, 0) === 1 || performance.now() >= deadline;
    tell(solve(task, { shouldStop, report: tell }));
  });
}
