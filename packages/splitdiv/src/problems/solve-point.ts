import type { Selection } from '@splitdiv/core/internal/problem';
import type { Point, Solution } from '@splitdiv/core/internal/result';
import type { Dataset } from '@splitdiv/readers/internal/datasets';
import { buildProblem } from './build-problem.js';
import { engineOptions, type Context } from './context.js';
import { describeSelection } from './describe.js';
import { explainEmpty } from './explain-empty.js';
import { explain } from './explain.js';
import { solveProblem } from './solve-problem.js';

export interface Hints {
  /** Selections worth trying first. They need not be valid. */
  readonly starts?: readonly Selection[];
  readonly alsoIncluded?: readonly number[];
}

/** The best selection at one point, or why there is none. It does none of the optional analyses. */
export async function solvePoint(
  dataset: Dataset,
  point: Point,
  context: Context,
  hints: Hints = {},
): Promise<Solution> {
  const started = performance.now();
  const problem = buildProblem(dataset, point, context.plan, hints.alsoIncluded);
  const outcome = await solveProblem(problem, { ...engineOptions(context), starts: hints.starts });
  const { status, objective, bound, gap, solver, provedBy, stoppedBy, warnings, selection } = outcome;
  return {
    status,
    point,
    goal: problem.goal.kind,
    objective,
    bound,
    gap,
    ...describeSelection(dataset, problem, selection),
    ...(status === 'infeasible' && { reasons: await explain(problem, context) }),
    solver,
    provedBy,
    stoppedBy,
    seconds: Math.round(performance.now() - started) / 1000,
    warnings:
      selection && !selection.includes(1) ? [...warnings, await explainEmpty(problem, status, context)] : warnings,
  };
}

/** Stands for the points of a range that an interrupt left unsolved. */
export function unsolvedPoint(dataset: Dataset, point: Point, context: Context): Solution {
  const problem = buildProblem(dataset, point, context.plan);
  return {
    status: 'unknown',
    point,
    goal: problem.goal.kind,
    objective: null,
    bound: null,
    gap: null,
    ...describeSelection(dataset, problem, undefined),
    solver: context.plan.solving.solver ?? 'auto',
    provedBy: null,
    stoppedBy: 'interrupt',
    seconds: 0,
    warnings: [],
  };
}
