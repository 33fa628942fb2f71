import type { SolverProgress } from './solver.js';

/** Passes on the lowest objective and the highest bound so far, whenever either improves. */
export function improvementsTo(listener?: (progress: SolverProgress) => void): (progress: SolverProgress) => void {
  let [objective, bound] = [Infinity, -Infinity];
  return (progress) => {
    const nextObjective = Math.min(objective, progress.objective ?? Infinity);
    const nextBound = Math.min(nextObjective, Math.max(bound, progress.bound ?? -Infinity));
    if (nextObjective === objective && nextBound === bound) return;
    [objective, bound] = [nextObjective, nextBound];
    listener?.({ ...(objective < Infinity && { objective }), ...(bound > -Infinity && { bound }) });
  };
}

export const isWithinGap = (objective: number, bound: number, gap: number): boolean =>
  objective - bound <= gap * Math.abs(objective);
