import { InputError, listNames } from '@splitdiv/core/internal/util';
import type { Dataset, Diversity, Needs } from '../dataset/dataset.js';
import { loadDiversity } from '../diversity/load-diversity.js';
import { recordsOf } from '../files/input-log.js';
import { loadLimits } from '../reading/limits.js';
import type { Reading } from '../reading/reading.js';
import { checkAllUsed } from '../reading/unused-options.js';
import { loadNameList } from '../taxa/name-lists.js';
import { Taxa } from '../taxa/taxa.js';
import { loadGroups } from '../taxa/taxon-tables.js';
import { loadLocks } from './locks.js';

/** Reads every input that the options name, and matches them by name. `diversity` is for trees that are read already. */
export const readDataset: typeof assemble = (kind, reading, needs, diversity) =>
  assemble(kind, reading, needs, diversity).catch((error: unknown) => {
    // A wrong code page or sheet shows up as some other fault, and a failed run prints no warnings.
    const guesses = reading.log.warnings.filter((warning) => /--(encoding|sheet)\b/.test(warning));
    // So does a row that --where took out of one table and not of another.
    const filters = reading.log.notes.filter((note) => /: --where .* left out [1-9]/.test(note));
    if (error instanceof InputError) error.message = [error.message, ...guesses, ...filters].join(' ');
    throw error;
  });

async function assemble(kind: 'taxa' | 'areas', reading: Reading, needs: Needs, given?: Diversity): Promise<Dataset> {
  const diversity = given ?? (await loadDiversity(reading));
  const { options, log } = reading;
  const taxa = new Taxa(diversity?.taxa ?? [], reading);
  const { choices, ...parts } =
    kind === 'taxa'
      ? await (await import('./load-taxa.js')).loadTaxa(diversity, taxa, reading)
      : await (await import('../areas/load-areas.js')).loadAreas(diversity, taxa, reading, needs);
  const included = await loadLocks('include', choices, parts, reading);
  const excluded = new Set([...(await loadLocks('exclude', choices, parts, reading)), ...(parts.excluded ?? [])]);
  const torn = included.filter((unit) => excluded.has(unit)).map((unit) => choices.names[unit]);
  if (torn.length > 0)
    throw new InputError(`Both included and excluded: ${listNames(torn)}. Take each out of one of the two.`);
  const requiredTaxa = await loadNameList(options.requireTaxa, 'requireTaxa', taxa, reading);
  const taxonGroups = await loadGroups(taxa, reading);
  const constraints = loadLimits({ ...parts, units: choices.names, excluded: [...excluded] }, reading);
  checkAllUsed(reading);
  return {
    kind,
    units: choices.names,
    taxa: taxa.names,
    foodWebs: [],
    mutualisms: [],
    constraints,
    ...parts,
    included,
    excluded: [...excluded],
    requiredTaxa,
    taxonGroups,
    ...recordsOf(log),
  };
}
