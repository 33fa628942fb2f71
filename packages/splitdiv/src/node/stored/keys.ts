import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import type { InputRecord } from '@splitdiv/core/internal/result';
import type { Dataset } from '@splitdiv/readers/internal/datasets';
import { listOf } from '@splitdiv/readers/internal/options';
import { OPTIONS } from '../../options/catalogue.js';
import { isInput, type OptionSpec } from '../../options/spec.js';
import type { Plan } from '../../plan/plan.js';
import { liesIn } from '../files/find-input.js';
import { partOf } from '../files/input-part.js';

export const sha256 = (value: unknown): string => createHash('sha256').update(JSON.stringify(value)).digest('hex');

export const keyOf = (...parts: readonly unknown[]): string => sha256(parts).slice(0, 32);

const byName = ([a]: readonly [string, ...unknown[]], [b]: readonly [string, ...unknown[]]): number =>
  a < b ? -1 : a > b ? 1 : 0;

/** The options that an answer depends on. A path is left out, since its file counts instead. */
export function keyedSettings({ inputs }: Dataset, { keyed }: Plan): [name: string, value: unknown][] {
  const areRead = (value: unknown): boolean =>
    listOf(value).every((part) => inputs.some((input) => input.name === part || liesIn(input, part)));
  return keyed.map(([name, value]) => [
    name,
    isInput(OPTIONS.get(name) as OptionSpec) && areRead(value) ? null : value,
  ]);
}

/** The folders inside a zip archive do count, since they tell its files apart. */
function nameWithoutFolder(input: InputRecord): string {
  const part = partOf(input);
  return basename(input.name.slice(0, input.name.length - part.length)) + part;
}

/** Files count by name and content, not by folder. */
export const keyedFiles = (inputs: readonly InputRecord[]): unknown[] =>
  inputs.map((input) => [input.role, nameWithoutFolder(input), input.sha256] as const).sort(byName);

/** Everything but the point that an answer depends on. Stored runs are found by it, so it must never change. */
export const fingerprint = (dataset: Dataset, plan: Plan): string =>
  sha256([dataset.kind, keyedSettings(dataset, plan).sort(byName), keyedFiles(dataset.inputs)]);
