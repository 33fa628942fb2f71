import { FoodChains, totalDiversity, type NamedWeb } from '@splitdiv/core/internal/problem';
import type { Provenance } from '@splitdiv/core/internal/result';
import { counted, InputError, listLength, listNames, sumOf, upTo } from '@splitdiv/core/internal/util';
import {
  emptyLog,
  readDataset,
  rolesOf,
  startReading,
  withSuggestions,
  type Dataset,
  type TableRoles,
  type UnmatchedName,
} from '@splitdiv/readers/internal/datasets';
import { flagOf, planReading, type InputOptions } from '@splitdiv/readers/internal/options';
import { provenance } from '../../documents/provenance.js';
import { checkIsObject, checkOptions, isSet } from '../../options/check-options.js';
import { INPUT_SPECS } from '../../options/input-specs.js';
import { readingProgress, type Controls } from '../../options/solve-options.js';
import { settingsOf } from '../../plan/record.js';
import { disk } from '../files/disk.js';

export interface WebSummary {
  readonly name: string;
  readonly links: number;
  /** How many taxa have prey or partners. */
  readonly dependents: number;
}

/** What a set of inputs holds. */
export interface InputCheck extends Provenance<'splitdiv-check'> {
  readonly taxonCount: number;
  /** How many areas or taxa there are to choose from. */
  readonly unitCount: number;
  readonly splitCount: number;
  readonly totalDiversity: number;
  /** Of all units, without a boundary term. */
  readonly totalCost: number;
  readonly occurrenceCount?: number;
  readonly borderCount?: number;
  readonly includedCount: number;
  readonly excludedCount: number;
  readonly foodWebs: readonly WebSummary[];
  readonly mutualisms: readonly WebSummary[];
  readonly groups: readonly { readonly name: string; readonly taxonCount: number }[];
  /** What each column of each table was read as. */
  readonly tables: readonly TableRoles[];
  /** Every name of a taxon or an area that matched nothing. */
  readonly unmatched: readonly UnmatchedName[];
}

/** Refuses options that are not among `allowed`, or that do not fit each other. */
export function checkTaskOptions(options: object, task: string, allowed: readonly string[]): 'taxa' | 'areas' {
  checkIsObject(options);
  const given = Object.keys(options).filter((name) => isSet(options, name));
  const kind = given.some((name) => INPUT_SPECS[name]?.kinds?.includes('taxa') === false) ? 'areas' : 'taxa';
  const stray = given.find((name) => !allowed.includes(name));
  if (stray) throw new InputError(`${flagOf(stray)} does not apply to ${task}. Leave it out.`);
  checkOptions(options, { kind });
  return kind;
}

function summarise({ name, web }: NamedWeb, taxa: readonly string[]): WebSummary {
  return { name, links: web.items.length, dependents: taxa.filter((_, taxon) => listLength(web, taxon) > 0).length };
}

function unfedWarnings({ foodWebs, taxa, diets }: Dataset): string[] {
  return foodWebs.flatMap(({ name, web, outsideFood, importers }) => {
    // An import counts only towards a diet that is asked for.
    const uncredited = new Set(importers?.filter((taxon) => !diets?.[taxon]));
    const isFed = (taxon: number): boolean => Boolean(outsideFood?.[taxon]) && !uncredited.has(taxon);
    const consumers = upTo(taxa.length).filter((taxon) => listLength(web, taxon) > 0 && !isFed(taxon));
    const everyTaxon = new Uint8Array(taxa.length).fill(1);
    const unfed = new FoodChains(web, consumers).ungrounded(everyTaxon).map((taxon) => taxa[taxon]);
    const cause = `${name}: no food chain leads down to a basal taxon from ${counted(unfed.length, 'predator')}`;
    return unfed.length > 0 ? `${cause}, which can never be chosen: ${listNames(unfed)}.` : [];
  });
}

/** Reads the inputs as a solve would, and reports on them. Any option about areas makes it a choice among areas. */
export async function checkInputs(request: InputOptions & Pick<Controls, 'onProgress'>): Promise<InputCheck> {
  checkIsObject(request);
  const { onProgress, ...options } = request;
  const kind = checkTaskOptions(options, 'check, which solves nothing', Object.keys(INPUT_SPECS));
  const reading = await startReading(planReading(options), emptyLog(disk), true);
  reading.onProgress = readingProgress(onProgress);
  const dataset = await readDataset(kind, reading, {});
  const { taxa, splits, holdings } = dataset;
  return {
    ...provenance('splitdiv-check', dataset, settingsOf(options), unfedWarnings(dataset)),
    taxonCount: taxa.length,
    unitCount: dataset.units.length,
    splitCount: splits.weight.length,
    totalDiversity: totalDiversity(dataset),
    totalCost: sumOf(dataset.costs),
    occurrenceCount: kind === 'areas' ? holdings.items.length : undefined,
    borderCount: dataset.boundary?.length.length,
    includedCount: dataset.included.length,
    excludedCount: dataset.excluded.length,
    foodWebs: dataset.foodWebs.map((web) => summarise(web, taxa)),
    mutualisms: dataset.mutualisms.map((web) => summarise(web, taxa)),
    groups: [...(dataset.taxonGroups ?? [])].map(([name, members]) => ({ name, taxonCount: members.length })),
    tables: reading.tables.map(rolesOf),
    unmatched: await withSuggestions(reading.unmatched),
  };
}
