import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import type { InputRecord } from '@splitdiv/core/internal/result';
import type { Dataset } from '@splitdiv/readers/internal/datasets';
import { listOf } from '@splitdiv/readers/internal/options';
import { OPTIONS } from '../../options/catalogue.js';
import { isSet } from '../../options/check-options.js';
import { isInput, isOutput } from '../../options/spec.js';
import { POINT_NAMES } from '../../runs/point.js';

/** The point has its own part in the key, and the others cannot change an answer. */
const NOT_IN_KEY: readonly string[] = [...POINT_NAMES, 'jobs', 'solverPath'];

export const sha256 = (value: unknown): string => createHash('sha256').update(JSON.stringify(value)).digest('hex');

export const keyOf = (...parts: readonly unknown[]): string => sha256(parts).slice(0, 32);

const byName = ([a]: readonly [string, ...unknown[]], [b]: readonly [string, ...unknown[]]): number =>
  a < b ? -1 : a > b ? 1 : 0;

/** The options that an answer depends on. A path is left out, since its file counts instead. */
export function keyedSettings({ inputs }: Dataset, options: object): [name: string, value: unknown][] {
  return [...OPTIONS]
    .filter(([name, spec]) => isSet(options, name) && !isOutput(spec) && !NOT_IN_KEY.includes(name))
    .map(([name, spec]) => {
      const value = (options as Record<string, unknown>)[name];
      const isPath = isInput(spec) && listOf(value).every((part) => inputs.some((input) => input.name === part));
      return [name, isPath ? null : value];
    });
}

/** Files count by name and content, not by folder. */
export const keyedFiles = (inputs: readonly InputRecord[]): unknown[] =>
  inputs.map(({ role, name, sha256: hash }) => [role, basename(name), hash] as const).sort(byName);

/** Everything but the point that an answer depends on. Stored runs are found by it, so it must never change. */
export const fingerprint = (dataset: Dataset, options: object): string =>
  sha256([dataset.kind, keyedSettings(dataset, options).sort(byName), keyedFiles(dataset.inputs)]);
