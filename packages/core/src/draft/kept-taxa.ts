import { ROUNDING } from '../choice/tolerances.js';
import { transpose } from '../util/lists.js';
import type { Draft } from './draft.js';

/** For each of `taxa`, a column that can be above 0 only when the taxon is kept. */
export function keptTaxonColumns(draft: Draft, taxa: readonly number[]): number[] {
  const { problem, fixed } = draft;
  const { start, items, values } = transpose(problem.holdings, problem.taxa.length);
  return taxa.map((taxon) => {
    const least = (problem.minimumAmounts?.[taxon] ?? 0) * (1 - ROUNDING);
    const units: number[] = [];
    const shares: number[] = [];
    for (let at = start[taxon]; at < start[taxon + 1]; at++) {
      if (fixed[items[at]] === 0) continue;
      units.push(items[at]);
      shares.push(Math.min(1, values[at] / least));
    }
    if (units.length === 1 && shares[0] === 1) return units[0];
    const integer = shares.some((share) => share < 1);
    const column = draft.column({ integer }, () => `taxon kept: ${problem.taxa[taxon]}`);
    draft.cap(column, [units, shares]);
    return column;
  });
}
