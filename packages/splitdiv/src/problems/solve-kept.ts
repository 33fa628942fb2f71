import type { Problem } from '@splitdiv/core/internal/problem';
import type { Point } from '@splitdiv/core/internal/result';
import { counted } from '@splitdiv/core/internal/util';
import type { Outcome } from '../solve/outcome.js';
import type { Journal } from '../solve/standing.js';
import type { Kept, PartOptions } from './solve-parts.js';
import { solveProblem } from './solve-problem.js';

export type Resumed = Outcome & Pick<Kept, 'isServed' | 'earlier'>;

/** Solves a problem, and with a journal does only what earlier runs have left. */
export async function solveKept(
  problem: Problem,
  options: PartOptions,
  place?: { readonly journal?: Journal; readonly point: Point },
): Promise<Resumed> {
  if (!place?.journal) return solveProblem(problem, options);
  const { solveParts } = await import('./solve-parts.js');
  const { standing, ...outcome } = await solveParts(problem, options, await place.journal.open(problem, place.point));
  return outcome;
}

const rounded = (value: number): number => (Math.abs(value) >= 1e7 ? Math.round(value) : Number(value.toPrecision(7)));

/** The same journal, saying what each solve takes from it. */
export const announcing = (journal: Journal, say: (note: string) => void): Journal => ({
  async open(problem, point) {
    const ledger = await journal.open(problem, point);
    const { earlier, starts = [] } = ledger;
    if (!earlier) {
      if (starts.length > 0) say('Reused a saved selection as a start. The rest of its record cannot be used.');
      return ledger;
    }
    const { outcomeOfStanding } = await import('./solve-parts.js');
    const { objective, bound } = outcomeOfStanding(problem, earlier);
    const known = `${objective === null ? 'no selection' : `best ${rounded(objective)}`}${bound === null ? '' : `, bound ${rounded(bound)}`}`;
    if (earlier.parts.length === 0) say(`Reused a saved proof: ${known}.`);
    else if (!earlier.reached)
      say(`Reused a saved search: ${known}, ${counted(earlier.parts.length, 'open subproblem')}.`);
    else say(`Reused a saved search that reached its --${earlier.reached}: ${known}. Change that to carry it on.`);
    return ledger;
  },
});
