import { roundingShare, type Problem } from '@splitdiv/core/internal/problem';
import { sumOf } from '@splitdiv/core/internal/util';

/** The lowest share over the trees is at most the mean diversity over the mean total, so bounds on that serve for it. */
function scaleOf({ goal, splits }: Problem): number {
  if (goal.kind !== 'worst-case') return 1;
  return (sumOf(goal.totals) / goal.totals.length) * (1 - roundingShare(goal.totals.length + splits.weight.length));
}

/** The least diversity that a selection has when it reaches a maximised objective. */
export const diversityFor = (problem: Problem, objective: number): number =>
  objective > 0 ? objective * scaleOf(problem) : objective;

/** The highest such objective that a selection with this diversity can have. */
export function objectiveWithin(problem: Problem, diversity: number): number {
  const scale = scaleOf(problem);
  return scale > 0 ? diversity / scale : Infinity;
}

/** How far apart an objective and a bound are, as a share of the larger. */
export const gapBetween = (a: number, b: number): number => Math.abs(a - b) / (Math.max(Math.abs(a), Math.abs(b)) || 1);
