import type { Problem, Selection } from '@splitdiv/core/internal/problem';
import type { Point, Solution } from '@splitdiv/core/internal/result';
import type { Dataset } from '@splitdiv/readers/internal/datasets';
import type { Outcome } from '../solve/outcome.js';
import { buildProblem } from './build-problem.js';
import { engineOptions, tell, type Context } from './context.js';
import { describeSelection } from './describe.js';
import { explainEmpty } from './explain-empty.js';
import { explain } from './explain.js';
import { announcing, solveKept } from './solve-kept.js';

export interface Hints {
  /** Selections worth trying first. They need not be valid. */
  readonly starts?: readonly Selection[];
  readonly alsoIncluded?: readonly number[];
}

function solutionOf(dataset: Dataset, point: Point, problem: Problem, outcome: Outcome, reasons?: string[]): Solution {
  const { status, objective, bound, gap, solver, provedBy, stoppedBy, warnings, selection } = outcome;
  const facts = { ...describeSelection(dataset, problem, selection), ...(reasons && { reasons }) };
  const goal = problem.goal.kind;
  return { status, point, goal, objective, bound, gap, ...facts, solver, provedBy, stoppedBy, seconds: 0, warnings };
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
  const onInterim =
    context.onInterim && ((soFar: Outcome) => context.onInterim?.(() => solutionOf(dataset, point, problem, soFar)));
  const journal = context.journal && announcing(context.journal, (note) => tell(context, note));
  const options = { ...engineOptions(context), starts: hints.starts, onInterim };
  const outcome = await solveKept(problem, options, { journal, point });
  const { status, selection } = outcome;
  const reasons = status === 'infeasible' ? await explain(problem, context) : undefined;
  const solution = solutionOf(dataset, point, problem, outcome, reasons);
  const seconds = Math.round(performance.now() - started) / 1000;
  const whyEmpty = selection && !selection.includes(1) ? [await explainEmpty(problem, status, context)] : [];
  return { ...solution, seconds, warnings: [...solution.warnings, ...whyEmpty] };
}

/** Stands for the points of a range that an interrupt left unsolved. */
export function unsolvedPoint(dataset: Dataset, point: Point, { plan }: Context): Solution {
  const nothing = { status: 'unknown', objective: null, bound: null, gap: null, provedBy: null, warnings: [] } as const;
  const outcome = { ...nothing, solver: plan.solving.solver ?? 'auto', stoppedBy: 'interrupt' } as const;
  return solutionOf(dataset, point, buildProblem(dataset, point, plan), outcome);
}
