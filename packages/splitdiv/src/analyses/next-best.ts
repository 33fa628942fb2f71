import { objectiveOf, OPTIMALITY, type Differs, type Selection } from '@splitdiv/core/internal/problem';
import type { UnitAnalyses } from '@splitdiv/core/internal/result';
import type { Listing } from '../plan/analyses.js';
import { isStopped } from '../problems/context.js';
import type { Outcome } from '../solve/outcome.js';
import { solveStep } from './solve-step.js';
import { shortfall, type Subject } from './subject.js';
import { trimmed } from './trim.js';

/** When one selection holds all that is of use, each of its very many parts can come up, padded with spare units. */
const MOST_PASSED_OVER = 200;

export interface NextBest {
  readonly found: readonly { readonly selection: Selection; readonly proved: boolean }[];
  readonly end: NonNullable<UnitAnalyses['alternativesEnd']>;
}

const liesWithin = (part: Selection, whole: Selection): boolean => part.every((chosen, unit) => chosen <= whole[unit]);

/**
 * After `first`, the best selection with nothing to spare that leaves out `differBy` units of each one before it and
 * brings in a unit that it lacks; and so on. The rule counts what is left out, which padding cannot satisfy.
 */
export async function nextBest(
  { problem, selection: first, context }: Subject,
  { count, differBy, within }: Listing,
  isProved: boolean,
): Promise<NextBest> {
  const best = objectiveOf(problem, first);
  const isTooPoor = (objective: number | null): boolean =>
    within !== undefined &&
    objective !== null &&
    shortfall(problem, objective, best) > Math.abs(best) * (within + OPTIMALITY);
  const apartFrom = (from: Selection): Differs => ({ kind: 'differs', from, drops: differBy, adds: 1 });
  const rules = [apartFrom(await trimmed(problem, first, context, isProved))];
  const found: NextBest['found'][number][] = [];
  // With `within`, one more solve tells whether the count cut the list short.
  const solves = within === undefined ? count : count + 1;
  const solveNext = async (): Promise<Outcome> => {
    const next = { ...problem, constraints: [...problem.constraints, ...rules] };
    const stage = `alternative ${found.length + 1}`;
    const outcome = await solveStep(next, context, { stage, remaining: solves - found.length });
    // A solve that may end the list need leave no time for others.
    const isOpen = outcome.stoppedBy === 'time-limit' && isTooPoor(outcome.objective) && !isTooPoor(outcome.bound);
    return isOpen && !isStopped(context) ? solveStep(next, context, { stage, remaining: 1 }) : outcome;
  };
  // A rule that rests on an unproved solve may rule out too much, and then nothing after it is proved.
  let isSound = true;
  for (let passedOver = 0; passedOver < MOST_PASSED_OVER && !isStopped(context);) {
    const outcome = await solveNext();
    if (outcome.status === 'infeasible' || isTooPoor(outcome.bound))
      return { found, end: isSound ? 'complete' : 'stopped' };
    if (!outcome.selection) break;
    const proved: boolean = isSound && outcome.status === 'optimal';
    const selection = await trimmed(problem, outcome.selection, context, proved);
    if (isTooPoor(objectiveOf(problem, selection))) break;
    if (rules.some(({ from, adds }) => adds > 0 && liesWithin(selection, from))) {
      // Nothing still allowed is better than this part of an earlier selection, so all that holds it has units to spare.
      rules.push({ kind: 'differs', from: selection, drops: 1, adds: 0 });
      isSound = proved;
      passedOver++;
      continue;
    }
    if (found.length < count) found.push({ selection, proved });
    else return { found, end: 'count' };
    if (found.length === solves) return { found, end: 'count' };
    rules.push(apartFrom(selection));
    passedOver = 0;
  }
  return { found, end: 'stopped' };
}
