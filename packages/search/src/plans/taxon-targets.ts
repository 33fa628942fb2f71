import { diversityOf } from '@splitdiv/core/internal/diversity';
import {
  easedAmount,
  keptTaxa,
  largestSelection,
  shortfallOf,
  smallestSelection,
  targetOf,
  type Fixing,
  type Problem,
  type UnitRow,
} from '@splitdiv/core/internal/problem';
import { listAt, markedIn, transpose, type Work } from '@splitdiv/core/internal/util';
import { estimateRelaxation } from '../linear/primal-dual.js';
import { byUnit, passSize } from '../remainder/by-unit.js';
import { targetRemainder, targetsOf } from '../remainder/open-remainder.js';

const PASSES = 500;

/**
 * A target for each of some taxa that together reach the diversity goal. It starts from all that can be kept, and
 * gives up those whose price in the relaxation is highest for the diversity that they add.
 * Other taxa might serve better, so these targets guide a search and prove nothing.
 */
export function* taxonTargets(problem: Problem, fixed: Fixing): Work<UnitRow[]> {
  const kept = keptTaxa(problem, largestSelection(fixed));
  const taxa = markedIn(kept);
  const smallest = smallestSelection(fixed);
  const holders = transpose(problem.holdings, problem.taxa.length);
  const targets = taxa.map((taxon): UnitRow => {
    const least = problem.minimumAmounts?.[taxon] ?? 0;
    const amounts = holders.values.slice(holders.start[taxon], holders.start[taxon + 1]);
    return {
      units: listAt(holders, taxon),
      atLeast: easedAmount(least, amounts.length) || 1,
      coefficients: least > 0 ? amounts : amounts.fill(1),
    };
  });
  const isOpen = targets.map((target) => shortfallOf(target, smallest) > 0);
  const layout = byUnit(
    targetRemainder(problem, fixed, [...targets.filter((_, at) => isOpen[at]), ...targetsOf(problem)]),
  );
  const { prices } = yield* estimateRelaxation(layout, PASSES * passSize(layout));
  let next = 0;
  const price = isOpen.map((open) => (open ? prices[next++] : 0));

  const without = (taxon: number): number => {
    kept[taxon] = 0;
    const diversity = diversityOf(problem.splits, kept);
    kept[taxon] = 1;
    return diversity;
  };
  const total = diversityOf(problem.splits, kept);
  const loss: number[] = [];
  for (const taxon of taxa) {
    loss.push(Math.max(0, total - without(taxon)));
    yield;
  }
  for (const at of [...taxa.keys()].sort((a, b) => price[b] * loss[a] - price[a] * loss[b] || loss[a] - loss[b])) {
    if (without(taxa[at]) >= targetOf(problem)) kept[taxa[at]] = 0;
    yield;
  }
  return targets.filter((_, at) => kept[taxa[at]]);
}
