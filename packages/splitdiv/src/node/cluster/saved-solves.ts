import type { Point, Solution } from '@splitdiv/core/internal/result';
import { markedIn } from '@splitdiv/core/internal/util';
import { without } from '../../analyses/solve-without.js';
import { buildProblem } from '../../problems/build-problem.js';
import { selectedNames, unitIndices } from '../../problems/describe.js';
import { outcomeOfStanding } from '../../problems/solve-parts.js';
import type { Job } from '../../runs/prepare.js';
import { isSettled } from '../../solve/standing.js';
import { journalPlace, solveFolder } from '../stored/journal.js';
import { unitsOf, type Share } from './shares.js';

interface Counts {
  readonly finished: number;
  readonly total: number;
}

/** The best selection that is saved for a point, with a bound that covers every subproblem, begun or not. */
export interface SolveStatus extends Pick<Solution, 'point' | 'status' | 'objective' | 'bound' | 'gap' | 'selected'> {
  readonly openSubproblems: number;
  /** Once the problem has been split. */
  readonly shares?: Counts;
  readonly irreplaceability?: Counts;
}

export interface SavedSolves {
  readonly status?: SolveStatus;
  /** Whether the point's own solve and those of its irreplaceability are all settled. */
  readonly isComplete: boolean;
  isFinished(share: Share): boolean;
}

const countsOf = (done: readonly boolean[]): Counts => ({ finished: done.filter(Boolean).length, total: done.length });

/** What the folder holds of a point that is not stored. `previous` is the selection before it in its chain. */
export async function savedSolves(
  job: Job,
  { point, previous }: { readonly point: Point; readonly previous?: readonly string[] },
  outDir: string,
): Promise<SavedSolves> {
  const { dataset, plan } = job;
  const problem = buildProblem(
    dataset,
    point,
    plan,
    previous && plan.goal.nested ? unitIndices(dataset, previous) : [],
  );
  const place = journalPlace(outDir, job);
  const { standing, split } = await solveFolder(place, problem, point).read();
  if (!standing || plan.format === 'splitdiv-parametric') return { isComplete: false, isFinished: () => false };
  const { status, objective, bound, gap, selection } = outcomeOfStanding(problem, standing, plan.solving.presolve);
  const { irreplaceability } = plan.analyses;
  const isSolved = isSettled(standing);
  const omissions: boolean[] = [];
  for (const unit of irreplaceability && isSolved && selection ? markedIn(selection) : []) {
    const found = await solveFolder(place, without(problem, unit), point).read();
    omissions.push(found.standing !== undefined && isSettled(found.standing));
  }
  const shares = split?.shares.map(isSettled) ?? [];
  return {
    status: {
      ...{ point, status, objective, bound, gap, openSubproblems: standing.parts.length },
      ...(split && !irreplaceability && { shares: countsOf(shares) }),
      ...(omissions.length > 0 && { irreplaceability: countsOf(omissions) }),
      selected: selection ? selectedNames(problem, selection) : [],
    },
    isComplete: isSolved && omissions.every(Boolean),
    isFinished: (share) =>
      isSolved
        ? unitsOf(omissions, share).every(Boolean)
        : !irreplaceability && shares.length === share.count && shares[share.index],
  };
}
