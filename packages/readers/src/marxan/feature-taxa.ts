import { upTo, type WeightedLists } from '@splitdiv/core/internal/util';
import type { Feature } from '../dataset/marxan.js';
import { holdingsOf, Records } from '../records/records.js';
import type { Taxa } from '../taxa/taxa.js';

/**
 * Makes the features taxa, and returns the taxa in each unit. With a tree, features are matched to its tips by name,
 * and several may be one tip. Without one, each feature counts once.
 */
export async function holdFeatures(
  features: readonly Feature[],
  unitCount: number,
  taxa: Taxa,
  file: string,
): Promise<WeightedLists> {
  const given = features.map(({ id, name }) => name || id);
  const names = taxa.measured > 0 ? given : distinctNames(given, features);
  const records = new Records(file);
  features.forEach(({ units, amounts }, feature) => {
    const taxon = records.taxa.add(names[feature]);
    units.forEach((unit, at) => records.add(unit, taxon, amounts[at]));
  });
  // Many features are habitats and not taxa, so only a tree that matches none is an error.
  const tolerated = 1 - 0.5 / records.taxa.names.length;
  const indices = await taxa.admit(records.taxa.names, file, { tolerated, apart: true });
  const numbering = { indices: upTo(unitCount), count: unitCount };
  const holdings = holdingsOf(records, numbering, { indices, count: taxa.names.length }, 0);
  taxa.warnOfAbsent(holdings, 'unit', file);
  return holdings;
}

function distinctNames(names: readonly string[], features: readonly Feature[]): string[] {
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return names.map((name, at) => (counts.get(name) === 1 ? name : `${name} (${features[at].id})`));
}
