import { objectiveOf, OPTIMALITY } from '@splitdiv/core/internal/problem';
import type { Irreplaceability } from '@splitdiv/core/internal/result';
import { markedIn } from '@splitdiv/core/internal/util';
import { stopCause } from '../problems/context.js';
import { selectedNames } from '../problems/describe.js';
import { solveWithoutEach } from './solve-without.js';
import { shortfall, type Findings, type Subject } from './subject.js';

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
  const units = markedIn(selection);
  const outcomes = await solveWithoutEach(subject, units);
  const rows = units.map((unit): Irreplaceability => {
    const { status = 'unknown', selection: other } = outcomes.get(unit) ?? {};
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
