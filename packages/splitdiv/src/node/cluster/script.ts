import { InputError } from '@splitdiv/core/internal/util';
import { flagOf, listOf } from '@splitdiv/readers/internal/options';
import { OPTIONS } from '../../options/catalogue.js';
import type { Scenario } from '../scenarios/open.js';
import { rivalsOf } from './sbatch-variables.js';
import { folderOf } from './shards.js';
import type { SlurmOptions } from './slurm-options.js';
import { AS_FLAGS, LOG_SETTING } from './slurm.js';

const NAME = /^[\w.,:@+-]+$/;

/** `#SBATCH` lines have no quoting that every version reads alike, so values that would need it are refused. */
const DIRECTIVES = {
  partition: ['--partition=', NAME, 'short'],
  time: ['--time=', /^(\d+-)?\d+(:\d+){0,2}$/, '2:00:00'],
  memory: ['--mem=', /^\d+[KMGT]?B?$/i, '4G'],
  account: ['--account=', NAME, 'ecology'],
  sbatch: [
    '',
    /^--(?!(?:ar|arr|arra|array|wr|wra|wrap)\b)[a-z-]+(=[\w.,:@+=/%&|*[\]-]+)?$/,
    '--qos=long (but not --array or --wrap)',
  ],
} as const;

function directives(options: SlurmOptions): string[] {
  return Object.entries(DIRECTIVES).flatMap(([name, [prefix, pattern, example]]) =>
    listOf(options[name as keyof typeof DIRECTIVES]).map((value) => {
      if (pattern.test(value)) return prefix + value;
      throw new InputError(`--${name} takes a value such as ${example}, not ${JSON.stringify(value)}.`);
    }),
  );
}

const shellWord = (word: string): string => (/^[\w./=-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

/** 1, 2, 3, 7 as `1-3,7`. */
function spans(indices: readonly number[]): string {
  const starts = indices.filter((index, at) => indices[at - 1] !== index - 1);
  const ends = indices.filter((index, at) => indices[at + 1] !== index + 1);
  return starts.map((start, at) => (start === ends[at] ? start : `${start}-${ends[at]}`)).join(',');
}

const overrideFlags = ({ overrides }: Scenario): string[] =>
  Object.entries(overrides).flatMap(([name, value]) => {
    if (!OPTIONS.get(name)?.onByDefault) return [flagOf(name), String(value)];
    return value ? [] : [flagOf(name).replace('--', '--no-')];
  });

export interface ArrayJob {
  /** The program and its first arguments, which start splitdiv on a compute node. */
  readonly command: readonly string[];
  readonly shardCount: number;
  /** The shards to run, in rising order. */
  readonly shards: readonly number[];
}

/** The options of sbatch for a job. */
export function batchSettings(scenario: Scenario, { shards }: ArrayJob, options: SlurmOptions): string[] {
  const threads = Math.max(...scenario.steps.map(({ job }) => job?.plan.solving.threads ?? 1));
  return [
    '--job-name=splitdiv',
    `--array=${spans(shards)}`,
    '--ntasks=1',
    `--cpus-per-task=${options.cpus ?? threads}`,
    LOG_SETTING,
    ...directives(options),
  ];
}

/** Run by hand, the script submits itself. Handed to sbatch by hand, it checks that its own lines were obeyed. */
function byHand(settings: readonly string[]): string[] {
  const checks = rivalsOf(settings).map(({ variable, setting, harmless }) => {
    const isCosmetic = /^--(job-name|output)=/.test(setting);
    return `  kept ${variable} "$${variable}" ${shellWord(harmless)} ${shellWord(setting)}${isCosmetic ? '' : ' || exit 2'}`;
  });
  return [
    '# SBATCH_* variables win over the lines above. To submit by hand, run this file with sh: it repeats them as flags.',
    'kept() {',
    '  [ -z "$2" ] || [ "$2" = "$3" ] && return',
    '  echo "splitdiv: $1=$2 takes the place of $4. Unset it, or submit this script by running it with sh." >&2',
    '  return 1',
    '}',
    `if [ "$1" != ${AS_FLAGS} ]; then`,
    `  [ -n "$SLURM_ARRAY_TASK_ID" ] || exec sbatch ${settings.map(shellWord).join(' ')} "$@" "$0" ${AS_FLAGS}`,
    ...checks,
    'fi',
  ];
}

export function batchScript(
  scenario: Scenario,
  { command, shardCount }: ArrayJob,
  settings: readonly string[],
): string {
  const words = [...command, 'run', scenario.path, '--out-dir', folderOf(scenario), ...overrideFlags(scenario)];
  const task = `exec ${words.map(shellWord).join(' ')} --shard "$SLURM_ARRAY_TASK_ID/${shardCount}"`;
  return ['#!/bin/sh', ...settings.map((setting) => `#SBATCH ${setting}`), ...byHand(settings), task, ''].join('\n');
}
