import { findSolver } from '@splitdiv/solver-adapter';
import type { Request } from '../../options/request.js';
import { planRequest } from '../../plan/plan-request.js';
import { prepare, type Job, type PrepareOptions } from '../../runs/prepare.js';
import { disk } from '../files/disk.js';
import { checkOutputs } from '../outputs/check-outputs.js';
import { hireCrew } from '../threads/crew.js';

export type How = Pick<PrepareOptions, 'solvesHere' | 'load'> & { readonly scoring?: boolean };

/** Makes a request ready on this machine: its disk, its solvers, and the files that are to be written. */
export async function prepareHere(request: Request, { scoring, ...how }: How = {}): Promise<Job> {
  const plan = planRequest(request, scoring);
  const { signal, onProgress } = request;
  return prepare(plan, { files: disk, findSolver, hireCrew }, { ...how, signal, onProgress, checkOutputs });
}
