import { sumOf } from '../util/indices.js';
import { listsOf } from '../util/lists.js';
import type { Web } from './web.js';

/** `consumer` eats, or depends on, `resource`. */
export interface Link {
  readonly consumer: number;
  readonly resource: number;
  /** Positive. */
  readonly weight: number;
}

/** Drops cannibal links, adds up repeated ones, and rescales each diet to sum to 1. */
export function webFromLinks(links: Iterable<Link>, taxonCount: number): Web {
  const diets = Array.from({ length: taxonCount }, (): Map<number, number> | undefined => undefined);
  for (const { consumer, resource, weight } of links) {
    if (consumer === resource) continue;
    const diet = (diets[consumer] ??= new Map());
    diet.set(resource, (diet.get(resource) ?? 0) + weight);
  }
  const sorted = diets.map((diet) => [...(diet ?? [])].sort(([a], [b]) => a - b));
  const shares = sorted.flatMap((diet) => {
    const total = sumOf(diet.map(([, weight]) => weight));
    return diet.map(([, weight]) => weight / total);
  });
  return { ...listsOf(sorted.map((diet) => diet.map(([resource]) => resource))), values: Float64Array.from(shares) };
}

/** By taxon, the share of its diet that `isFree` links supply. As in the web, cannibal links do not count. */
export function freeShares(links: Iterable<Link>, taxonCount: number, isFree: (link: Link) => boolean): Float64Array {
  const [free, rest] = [new Float64Array(taxonCount), new Float64Array(taxonCount)];
  for (const link of links)
    if (link.consumer !== link.resource) (isFree(link) ? free : rest)[link.consumer] += link.weight;
  return free.map((weight, taxon) => (weight > 0 ? weight / (weight + rest[taxon]) : 0));
}
