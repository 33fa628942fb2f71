import { diversityOf } from '@splitdiv/core/internal/diversity';
import { keptTaxa, largestSelection, targetOf, type Fixing, type Problem } from '@splitdiv/core/internal/problem';
import { listAt, markedIn, transpose, type Work } from '@splitdiv/core/internal/util';
import { coverOf, coverSize, restrict, targetsOf, type Target } from './cover.js';
import { relax } from './relaxation.js';

const PASSES = 500;

/**
 * A target for each of some taxa that together reach the diversity goal. It starts from all that can be kept, and
 * gives up those whose price in the relaxation is highest for the diversity that they add.
 * Other taxa might serve better, so these targets guide a search and prove nothing.
 */
export function* taxonTargets(problem: Problem, fixed: Fixing): Work<Target[]> {
  const kept = keptTaxa(problem, largestSelection(fixed));
  const taxa = markedIn(kept);
  const holders = transpose(problem.holdings, problem.taxa.length);
  const targets = taxa.map((taxon): Target => {
    const least = problem.minimumAmounts?.[taxon] ?? 0;
    const amounts = holders.values.slice(holders.start[taxon], holders.start[taxon + 1]);
    return { units: listAt(holders, taxon), amount: least || 1, amounts: least > 0 ? amounts : amounts.fill(1) };
  });
  const cover = restrict(coverOf(problem, [...targets, ...targetsOf(problem)]), fixed);
  const { prices } = yield* relax(cover, PASSES * coverSize(cover));
  const price = new Float64Array(taxa.length);
  cover.targets.forEach((target, at) => {
    if (target < taxa.length) price[target] = prices[at];
  });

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
