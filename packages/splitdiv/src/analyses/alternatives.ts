import {
  costOf,
  diversityOfSelection,
  objectiveOf,
  OPTIMALITY,
  type Problem,
  type Selection,
} from '@splitdiv/core/internal/problem';
import type { Alternative, UnitAnalyses } from '@splitdiv/core/internal/result';
import { counted } from '@splitdiv/core/internal/util';
import type { Listing } from '../plan/analyses.js';
import { isStopped, stopCause } from '../problems/context.js';
import { selectedNames } from '../problems/describe.js';
import { nextBest, type NextBest } from './next-best.js';
import { shortfall, type Findings, type Subject } from './subject.js';

function frequencyIn({ units }: Problem, selections: readonly Selection[]): UnitAnalyses['frequency'] {
  return units
    .map((unit, at) => ({ unit, share: selections.filter((selection) => selection[at]).length / selections.length }))
    .filter(({ share }) => share > 0)
    .sort((a, b) => b.share - a.share);
}

function remarks(alternatives: readonly Alternative[], end: NextBest['end'], subject: Subject): string[] {
  const { problem, selection, context, solution } = subject;
  const isBounded = context.plan.analyses.alternatives?.within !== undefined;
  const listed = counted(alternatives.length, 'alternative');
  const cause = isStopped(context) ? `was stopped by ${stopCause(context)}` : 'gave up without a proof';
  const unproved = alternatives.filter(({ status }) => status !== 'optimal').length;
  const best = objectiveOf(problem, selection);
  const better = alternatives.findIndex(
    (one) => shortfall(problem, one.objective, best) < -Math.abs(best) * OPTIMALITY,
  );
  return [
    end === 'stopped' && `The search ${cause} after ${listed}; there may be more.`,
    end === 'count' && isBounded && `The list is cut at ${listed}, and more qualify. Raise --alternatives to see them.`,
    unproved > 0 && `Not proved to be the next best: ${unproved} of ${listed}.`,
    isBounded &&
      solution?.status === 'feasible' &&
      'Alternatives are measured from a selection that is not proved optimal.',
    better >= 0 && `Alternative ${better + 1} is better than the first selection, which was not proved optimal.`,
  ].filter((remark) => remark !== false);
}

export async function listAlternatives(subject: Subject, listing: Listing): Promise<Findings> {
  const { problem, selection, solution } = subject;
  const { found, end } = await nextBest(subject, listing, solution?.status === 'optimal');
  const alternatives = found.map(({ selection: other, proved }): Alternative => ({
    status: proved ? 'optimal' : 'feasible',
    selected: selectedNames(problem, other),
    objective: objectiveOf(problem, other),
    diversity: diversityOfSelection(problem, other),
    cost: costOf(problem, other),
  }));
  return {
    alternatives,
    alternativesEnd: end,
    frequency: frequencyIn(problem, [selection, ...found.map((one) => one.selection)]),
    warnings: remarks(alternatives, end, subject),
  };
}
