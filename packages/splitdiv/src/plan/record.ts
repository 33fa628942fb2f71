import { listOf } from '@splitdiv/readers/internal/options';
import { OPTIONS } from '../options/catalogue.js';
import { isSet } from '../options/check-options.js';
import { isInput, isOutput } from '../options/spec.js';
import { POINT_NAMES } from './ranges.js';

/** Stands in the settings for data that was passed as an object; `inputs` has its hash. */
const IN_MEMORY = { inMemory: true } as const;

/** The options that were given, but for where to write, in a fixed order and fit for JSON. */
export function settingsOf(options: object): Record<string, unknown> {
  const settings: Record<string, unknown> = {};
  for (const [name, spec] of OPTIONS) {
    const value = (options as Record<string, unknown>)[name];
    if (value === undefined || isOutput(spec)) continue;
    const inMemory = isInput(spec) && listOf(value).some((part) => typeof part !== 'string');
    settings[name] = inMemory ? IN_MEMORY : value;
  }
  return settings;
}

/** The point has its own part in a key, and the others cannot change an answer. */
const NOT_IN_KEY: readonly string[] = [...POINT_NAMES, 'jobs', 'solverPath'];

export const keyedOptions = (options: object): [name: string, value: unknown][] =>
  [...OPTIONS]
    .filter(([name, spec]) => isSet(options, name) && !isOutput(spec) && !NOT_IN_KEY.includes(name))
    .map(([name]) => [name, (options as Record<string, unknown>)[name]]);
