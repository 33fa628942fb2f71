import { diversityOf } from '@splitdiv/core/internal/diversity';
import { NameIndex } from '@splitdiv/core/internal/names';
import { InputError, listAt, marksAt, scramble } from '@splitdiv/core/internal/util';
import { listUnmatched, type Dataset } from '@splitdiv/readers/internal/datasets';
import { areaDiversities } from '../../analyses/area-diversity.js';
import { randomSelections } from '../../analyses/random-selections.js';
import { paced, stopCause, type Context } from '../../problems/context.js';
import type { Flags } from './command/arguments.js';
import { sizesOf } from './command/points.js';
import type { RandomScores, ScoredSet } from './command/result.js';

const MOST_RANDOM_SETS = 10_000_000;

/** A table that stops short would pass for a whole one, so none is written. */
async function allOf<Item>(items: Iterable<Item>, count: number, context: Context): Promise<Item[]> {
  const all: Item[] = [];
  for await (const item of paced(items, context)) all.push(item);
  if (all.length === count) return all;
  throw new InputError(`Scoring was stopped by ${stopCause(context)} after ${all.length} of ${count} sets.`);
}

async function givenAreas({ units }: Dataset, list: string | undefined): Promise<number[]> {
  const index = new NameIndex(units);
  const names = list?.split(',') ?? [];
  const unknown = names.filter((name) => index.find(name) < 0);
  if (unknown.length === 0) return names.map((name) => index.find(name));
  throw new InputError(`-compl: there is no area ${await listUnmatched(unknown, units)}. Check its spelling.`);
}

export async function scoreSets(dataset: Dataset, flags: Flags, context: Context): Promise<ScoredSet[]> {
  const { units, taxa, holdings } = dataset;
  const given = marksAt(await givenAreas(dataset, flags['-compl']), units.length);
  const scores = await allOf(areaDiversities(dataset, given), units.length, context);
  return scores.map((score, area) => ({ ...score, taxa: Array.from(listAt(holdings, area), (taxon) => taxa[taxon]) }));
}

export async function scoreRandomSets(dataset: Dataset, flags: Flags, context: Context): Promise<RandomScores[]> {
  const { '-dd': count = 0, '-seed': seed = 1 } = flags;
  const sizes = sizesOf(flags, dataset);
  if (dataset.included.length > sizes[0]) {
    throw new InputError(`${dataset.included.length} taxa must be kept, and k is ${sizes[0]}. Raise -k.`);
  }
  if (count * sizes.length > MOST_RANDOM_SETS) {
    throw new InputError(`-dd asks for ${count * sizes.length} sets in all, and the most is ${MOST_RANDOM_SETS}.`);
  }
  function* scores(): Generator<number> {
    for (const size of sizes) {
      const draws = randomSelections({ ...dataset, blm: 0 }, { size }, count, seed ^ scramble(size));
      for (const selection of draws) yield diversityOf(dataset.splits, selection);
    }
  }
  const all = await allOf(scores(), count * sizes.length, context);
  return sizes.map((size, at) => ({ size, diversities: all.slice(at * count, (at + 1) * count) }));
}
