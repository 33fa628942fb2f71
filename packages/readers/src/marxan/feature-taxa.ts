import { countTaxa, listNames, listsOf, transpose, type WeightedLists } from '@splitdiv/core/internal/util';
import type { Feature } from '../dataset/marxan.js';
import type { Reading } from '../reading/reading.js';
import type { Taxa } from '../taxa/taxa.js';

/**
 * Makes the features taxa, and returns the taxa in each unit. With a tree, features are matched to its tips by name,
 * and several may be one tip. Without one, each feature counts once.
 */
export async function holdFeatures(
  features: readonly Feature[],
  unitCount: number,
  { taxa, file }: { readonly taxa: Taxa; readonly file: string },
  reading: Reading,
): Promise<WeightedLists> {
  const given = features.map(({ id, name }) => name || id);
  const names = taxa.measured > 0 ? given : distinctNames(given, features);
  const distinct = [...new Set(names)];
  // Many features are habitats and not taxa, so only a tree that matches none is an error.
  const indices = await taxa.admit(distinct, file, { tolerated: 1 - 0.5 / distinct.length, apart: true });
  const taxonOf = new Map(distinct.map((name, at) => [name, indices[at]]));
  const members = taxa.names.map((): Feature[] => []);
  features.forEach((feature, at) => members[taxonOf.get(names[at]) ?? 0].push(feature));
  const holders = members.map(pooled);
  const absent = taxa.names.filter(
    (_, taxon) => holders[taxon].units.length === 0 && (taxon < taxa.measured || taxa.measured === 0),
  );
  if (absent.length > 0) {
    reading.warn(`${file}: the total leaves out ${countTaxa(absent.length)} found in no unit: ${listNames(absent)}.`);
  }
  const lists = listsOf(holders.map(({ units }) => units));
  const values = new Float64Array(lists.items.length);
  holders.forEach(({ amounts }, taxon) => values.set(amounts, lists.start[taxon]));
  return transpose({ ...lists, values }, unitCount);
}

function distinctNames(names: readonly string[], features: readonly Feature[]): string[] {
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return names.map((name, at) => (counts.get(name) === 1 ? name : `${name} (${features[at].id})`));
}

function pooled(features: readonly Feature[]): Pick<Feature, 'units' | 'amounts'> {
  if (features.length === 1) return features[0];
  const sums = new Map<number, number>();
  for (const { units, amounts } of features)
    units.forEach((unit, at) => sums.set(unit, (sums.get(unit) ?? 0) + amounts[at]));
  return { units: Int32Array.from(sums.keys()), amounts: Float64Array.from(sums.values()) };
}
