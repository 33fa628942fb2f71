import { NameIndex } from '@splitdiv/core/internal/names';
import { InputError, listNames } from '@splitdiv/core/internal/util';
import type { Dataset } from '@splitdiv/readers/internal/datasets';
import { flagOf, listOf } from '@splitdiv/readers/internal/options';
import type { GoalOptions } from '../options/request.js';

export type Locks = Pick<GoalOptions, 'lockIn' | 'lockOut'>;

/** The data with the named units locked too. They need no new reading of the files. */
export function withLocks(dataset: Dataset, locks: Locks): Dataset {
  if ((locks.lockIn ?? locks.lockOut) === undefined) return dataset;
  const units = new NameIndex(dataset.units);
  const joined = (option: keyof Locks, inFiles: readonly number[]): Set<number> => {
    const names = listOf(locks[option]);
    const unknown = names.filter((name) => !units.has(name));
    if (unknown.length > 0)
      throw new InputError(`${flagOf(option)}: nothing to choose is named ${listNames(unknown)}. Check the spelling.`);
    return new Set([...inFiles, ...names.map((name) => units.find(name))]);
  };
  const [included, excluded] = [joined('lockIn', dataset.included), joined('lockOut', dataset.excluded)];
  const torn = [...included].filter((unit) => excluded.has(unit)).map((unit) => dataset.units[unit]);
  if (torn.length > 0) throw new InputError(`Locked both in and out: ${listNames(torn)}. Take one lock off each.`);
  return { ...dataset, included: [...included], excluded: [...excluded] };
}
