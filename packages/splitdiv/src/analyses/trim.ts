import { objectiveOf, ROUNDING, violations, type Problem, type Selection } from '@splitdiv/core/internal/problem';
import { markedIn, sumOf } from '@splitdiv/core/internal/util';
import { isStopped, paced, type Context } from '../problems/context.js';
import { solveStep } from './solve-step.js';
import { shortfall } from './subject.js';

/**
 * A part of a valid selection that is valid and as good, and has no such part itself.
 * Without `exactly`, units are only tried one at a time.
 */
export async function trimmed(
  problem: Problem,
  given: Selection,
  context: Context,
  exactly: boolean,
): Promise<Selection> {
  let selection = given;
  const accept = (smaller: Selection | undefined): boolean => {
    const objective = objectiveOf(problem, selection);
    if (!smaller || shortfall(problem, objectiveOf(problem, smaller), objective) > Math.abs(objective) * ROUNDING) {
      return false;
    }
    if (violations(problem, smaller).length > 0) return false;
    selection = smaller;
    return true;
  };
  // Partners that need only each other, or a patch with its boundary, can be spare together and not singly.
  const inGroups = exactly && (problem.constraints.length > 0 || problem.blm > 0);
  do {
    const dearestFirst = markedIn(selection).sort((a, b) => problem.costs[b] - problem.costs[a]);
    for await (const unit of paced(dearestFirst, context)) accept(selection.with(unit, 0));
  } while (inGroups && !isStopped(context) && accept(await bestPart(problem, selection, context)));
  return selection;
}

async function bestPart(problem: Problem, selection: Selection, context: Context): Promise<Selection | undefined> {
  const size = sumOf(selection) - 1;
  if (size < problem.included.length) return undefined;
  const excluded = markedIn(selection.map((chosen) => 1 - chosen));
  const parts = { ...problem, excluded, goal: { ...problem.goal, size } };
  return (await solveStep(parts, context, { stage: 'looking for spare units' })).selection;
}
