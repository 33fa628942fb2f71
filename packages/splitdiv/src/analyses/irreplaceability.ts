import { objectiveOf, OPTIMALITY, type Problem, type Selection } from '@splitdiv/core/internal/problem';
import type { Irreplaceability } from '@splitdiv/core/internal/result';
import { markedIn } from '@splitdiv/core/internal/util';
import { isStopped, stopCause } from '../problems/context.js';
import { selectedNames } from '../problems/describe.js';
import type { Outcome } from '../solve/outcome.js';
import { solveStep } from './solve-step.js';
import { shortfall, type Findings, type Subject } from './subject.js';

/** Each start is checked against the data, which takes time. */
const MOST_STARTS = 20;

type Attempt = Pick<Outcome, 'status' | 'selection'>;

/** A unit that had to be included is released, so that its loss tells what that demand is worth. */
const without = (problem: Problem, unit: number): Problem => ({
  ...problem,
  included: problem.included.filter((other) => other !== unit),
  excluded: [...problem.excluded, unit],
});

/** Solves without each unit. Solves that used up their share of the time go on with what the others left. */
async function solveWithoutEach({ problem, selection, context }: Subject): Promise<Map<number, Attempt>> {
  const units = markedIn(selection);
  const attempts = new Map(units.map((unit): [number, Attempt] => [unit, { status: 'unknown' }]));
  const found: Selection[] = [];
  const solveAll = async (queue: readonly number[]): Promise<number[]> => {
    const outOfTime: number[] = [];
    for (const [at, unit] of queue.entries()) {
      if (isStopped(context)) break;
      const others = found.filter((other) => !other[unit]).slice(-MOST_STARTS);
      const outcome = await solveStep(without(problem, unit), context, {
        stage: `irreplaceability ${at + 1} of ${queue.length}`,
        remaining: queue.length - at,
        starts: [attempts.get(unit)?.selection ?? selection.with(unit, 0), ...others],
      });
      attempts.set(unit, outcome);
      if (outcome.selection) found.push(outcome.selection);
      if (outcome.stoppedBy === 'time-limit') outOfTime.push(unit);
    }
    return outOfTime;
  };
  await solveAll(await solveAll(units));
  return attempts;
}

function remarks(rows: readonly Irreplaceability[], { context, solution }: Subject): string[] {
  const count = (wanted: string): number => rows.filter(({ status }) => status === wanted).length;
  const [unknown, unproved] = [count('unknown'), count('feasible')];
  const cause = stopCause(context);
  const fromUnproved = solution?.status === 'feasible';
  return [
    unknown > 0 && `Irreplaceability is unknown for ${unknown} of the ${rows.length} chosen, because of ${cause}.`,
    unproved > 0 &&
      `Irreplaceability is not proved for ${unproved} of the ${rows.length} chosen; it may be lower${fromUnproved ? ' or higher' : ''}.`,
    fromUnproved && 'Irreplaceability is measured from a selection that is not proved optimal.',
  ].filter((remark) => remark !== false);
}

const rank = ({ status, loss }: Irreplaceability): number =>
  loss ?? (status === 'infeasible' ? Number.MAX_VALUE : -Number.MAX_VALUE);

/** For each chosen unit, how much worse the best selection without it is. The hardest to replace come first. */
export async function measureIrreplaceability(subject: Subject): Promise<Findings> {
  const { problem, selection } = subject;
  const best = objectiveOf(problem, selection);
  const rows = [...(await solveWithoutEach(subject))].map(([unit, { status, selection: other }]): Irreplaceability => {
    if (!other) return { unit: problem.units[unit], loss: null, status, replacedBy: [] };
    const loss = shortfall(problem, objectiveOf(problem, other), best);
    const added = other.map((chosen, at) => (selection[at] ? 0 : chosen));
    return {
      unit: problem.units[unit],
      loss: Math.abs(loss) <= Math.abs(best) * OPTIMALITY ? 0 : loss,
      status,
      replacedBy: selectedNames(problem, added),
    };
  });
  return { irreplaceability: rows.sort((a, b) => Math.sign(rank(b) - rank(a))), warnings: remarks(rows, subject) };
}
