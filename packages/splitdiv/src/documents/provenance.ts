import { RESULT_FORMAT_VERSION, type Provenance } from '@splitdiv/core/internal/result';
import type { Dataset } from '@splitdiv/readers/internal/datasets';
import { listOf } from '@splitdiv/readers/internal/options';
import { OPTIONS } from '../options/catalogue.js';
import { isInput, isOutput } from '../options/spec.js';
import { VERSION } from './version.js';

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

/** The start of a document. `warnings` are added to those from reading the data. */
export function provenance<Format extends string>(
  format: Format,
  dataset: Dataset,
  options: object,
  warnings: readonly string[] = [],
): Provenance<Format> {
  return {
    format,
    formatVersion: RESULT_FORMAT_VERSION,
    version: VERSION,
    kind: dataset.kind,
    measure: dataset.measure,
    rooted: dataset.rooted,
    treeCount: dataset.trees.length,
    settings: settingsOf(options),
    inputs: dataset.inputs,
    notes: dataset.notes,
    warnings: [...new Set([...dataset.warnings, ...warnings])],
  };
}
