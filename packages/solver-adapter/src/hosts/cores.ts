import { availableParallelism } from 'node:os';

/** The cores that this process may use, by its CPU affinity and its Slurm allocation. */
export function availableCores(): number {
  const allocated = Number(process.env.SLURM_CPUS_PER_TASK);
  return Math.min(availableParallelism(), Number.isInteger(allocated) && allocated > 0 ? allocated : Infinity);
}
