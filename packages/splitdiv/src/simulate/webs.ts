import { sumOf, upTo, type Random } from '@splitdiv/core/internal/util';
import { exponential, integerBelow, logNormal, normal } from './sampling.js';
import { brownianTrait, type SimulatedTree } from './trees.js';

export interface Link {
  readonly predator: string;
  readonly prey: string;
  /** The share of the predator's diet. */
  readonly weight: number;
}

export interface WebOptions {
  /** The share of the taxa that eat nothing. Default 0.04. */
  readonly basal?: number;
  /** About how many prey a predator has. Default 14. */
  readonly meanPrey?: number;
  /** The share of the predators that are also eaten by one of their prey. Default 0.08. */
  readonly cycles?: number;
  /** The share of the predators that eat their own kind. Default 0.06. */
  readonly cannibals?: number;
}

/** The taxa from smallest to largest. Relatives are alike in size. */
function bySize(random: Random, tree: SimulatedTree): string[] {
  const size = brownianTrait(random, tree).map((inherited) => inherited + normal(random));
  return upTo(size.length)
    .sort((a, b) => size[a] - size[b])
    .map((taxon) => tree.taxa[taxon]);
}

/** Size ranks below the predator's own, scattered round a preferred one. Never empty, so every chain ends in a basal taxon. */
function smallerPrey(random: Random, rank: number, meanPrey: number): Set<number> {
  const preferred = integerBelow(random, rank);
  const prey = new Set([preferred]);
  const tries = 1.3 * meanPrey * exponential(random);
  for (let tried = 1; tried < tries; tried++) {
    const other = Math.round(preferred + (2 + 0.2 * rank) * normal(random));
    if (other >= 0 && other < rank) prey.add(other);
  }
  return prey;
}

/** A size-structured food web on the tree's taxa, with a few links against the order of size. */
export function randomWeb(random: Random, tree: SimulatedTree, options: WebOptions = {}): Link[] {
  const { basal = 0.04, meanPrey = 14, cycles = 0.08, cannibals = 0.06 } = options;
  const taxa = bySize(random, tree);
  const firstPredator = Math.max(1, Math.round(basal * taxa.length));
  const diets = taxa.map((_, rank) => (rank < firstPredator ? new Set<number>() : smallerPrey(random, rank, meanPrey)));
  for (let rank = firstPredator; rank < taxa.length; rank++) {
    const largestPrey = Math.max(...diets[rank]);
    if (random() < cycles && largestPrey >= firstPredator) diets[largestPrey].add(rank);
    if (random() < cannibals) diets[rank].add(rank);
  }
  return diets.flatMap((diet, rank) => {
    const amounts = [...diet].map((prey) => logNormal(random, 1.2) * (prey < rank ? 1 : 0.3));
    const total = sumOf(amounts);
    return [...diet].map((prey, at) => ({ predator: taxa[rank], prey: taxa[prey], weight: amounts[at] / total }));
  });
}
