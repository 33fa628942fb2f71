import type { Point } from '@splitdiv/core/internal/result';
import type { Dataset } from '@splitdiv/readers/internal/datasets';
import { planAnalyses } from '../../plan/analyses.js';
import { buildProblem } from '../../problems/build-problem.js';
import type { Context } from '../../problems/context.js';
import { describeSelection, selectionOf } from '../../problems/describe.js';
import { solvePoint, unsolvedPoint } from '../../problems/solve-point.js';
import { answerPoint } from '../../runs/answer-point.js';
import { pause } from '../../solve/pause.js';
import type { Flags } from './command/arguments.js';
import { limitOf, mostSets, pointsOf, wholeDiversity } from './command/points.js';
import type { PdaSolution } from './command/result.js';
import { leastDiverse } from './least/least-diverse.js';
import { percentOf } from './text/format.js';

interface Task {
  readonly dataset: Dataset;
  readonly flags: Flags;
  readonly context: Context;
}

/** Scripts count on exactly k taxa, and the engine leaves out those that add nothing. */
function filledUp(solution: PdaSolution, { dataset, flags, context }: Task): PdaSolution {
  const { point, selected, diversity } = solution;
  let missing = (point.size ?? 0) - selected.length;
  if (missing <= 0 || diversity === null || dataset.kind !== 'taxa' || '-eco' in flags || flags['-all'])
    return solution;
  const selection = selectionOf(dataset, selected).map((chosen) => Number(chosen || missing-- > 0));
  const facts = describeSelection(dataset, buildProblem(dataset, point, context.plan), selection);
  return { ...solution, ...facts, objective: facts.diversity };
}

async function mostDiverse(point: Point, task: Task, previous?: readonly string[]): Promise<PdaSolution> {
  const others = mostSets(task.flags) - 1;
  const analyses = planAnalyses(others > 0 ? { allOptima: true, alternatives: others } : {});
  const context = { ...task.context, plan: { ...task.context.plan, analyses } };
  return filledUp(await answerPoint(task.dataset, point, context, { previous }), task);
}

/** The report calls the score optimal for its cost, which takes a second solve: the cheapest sets differ in score. */
async function cheapest(point: Point, proportion: number, task: Task): Promise<PdaSolution> {
  const { dataset, flags, context } = task;
  const first = await solvePoint(dataset, point, context);
  const leastCost = { proportion, status: first.status };
  if (first.status === 'infeasible' && (point.target ?? 0) > 1) {
    const held = percentOf(first.totalDiversity, wholeDiversity(dataset));
    return { ...first, leastCost, reasons: [`All the areas together hold only ${held}% of the whole tree.`] };
  }
  if (first.status !== 'optimal' || first.cost === null) return { ...first, leastCost };
  const second = await mostDiverse(
    { ...point, target: undefined, ...limitOf(first.cost, flags) },
    task,
    first.selected,
  );
  return { ...second, leastCost };
}

/** The answer at each size, budget or proportion. They share the time limit. */
export async function solveAll(task: Task): Promise<PdaSolution[]> {
  const { dataset, flags, context } = task;
  const results: PdaSolution[] = [];
  for (const [at, point] of pointsOf(flags, dataset).entries()) {
    // Lets an interrupt in between solves that never wait.
    await pause();
    if (context.signal?.aborted) results.push(unsolvedPoint(dataset, point, context));
    else if (flags['-pp']) results.push(await cheapest(point, flags['-pp'][at], task));
    else if (flags['-min']) results.push(await leastDiverse(dataset, point, mostSets(flags), context));
    else results.push(await mostDiverse(point, task, results.at(-1)?.selected));
  }
  return results;
}
