import type { Point, Solution } from '@splitdiv/core/internal/result';
import type { Dataset } from '@splitdiv/readers/internal/datasets';
import { analyse } from '../analyses/findings.js';
import { buildProblem } from '../problems/build-problem.js';
import { leavingTimeForAnalyses, type Context } from '../problems/context.js';
import { selectionOf, unitIndices } from '../problems/describe.js';
import { solvePoint } from '../problems/solve-point.js';

/** Selections to start from, by name. */
export interface Earlier {
  /** That of the point before in a range. */
  readonly previous?: readonly string[];
  /** One that was stored for this point with a proof that no longer counts. */
  readonly stored?: readonly string[];
}

/** Solves a point and analyses its selection. */
export async function answerPoint(
  dataset: Dataset,
  point: Point,
  context: Context,
  { previous, stored }: Earlier = {},
): Promise<Solution> {
  const alsoIncluded = previous && context.plan.goal.nested ? unitIndices(dataset, previous) : [];
  const starts = [stored, previous].flatMap((names) => (names ? [selectionOf(dataset, names)] : []));
  const solution = await solvePoint(dataset, point, leavingTimeForAnalyses(context), { starts, alsoIncluded });
  if (solution.diversity === null) return solution;
  const problem = buildProblem(dataset, point, context.plan, alsoIncluded);
  const selection = selectionOf(dataset, solution.selected);
  const { warnings = [], ...analyses } = await analyse({ dataset, point, context, problem, selection, solution });
  return { ...solution, ...analyses, warnings: [...solution.warnings, ...warnings] };
}
