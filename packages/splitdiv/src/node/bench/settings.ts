import { InputError } from '@splitdiv/core/internal/util';
import { listOf } from '@splitdiv/readers/internal/options';
import { findSolver, listSolvers } from '@splitdiv/solver-adapter';
import { checkAmong } from '../../options/check-options.js';
import { BENCH_DEFAULTS, BENCH_SPECS, type BenchOptions } from './options.js';
import type { BenchMode } from './rows.js';
import { MODES } from './solve-run.js';

/** The options of a benchmark, with every default filled in. */
export interface BenchSettings extends Required<Pick<BenchOptions, 'repeats' | 'timeLimit' | 'threads' | 'jobs'>> {
  readonly scenario: readonly string[];
  /** Null unless the problems are the simulated suite. */
  readonly seed: number | null;
  readonly solver: readonly string[];
  readonly mode: readonly BenchMode[];
}

function checkGiven(given: BenchOptions): void {
  checkAmong(given, { ...BENCH_SPECS, scenario: { type: 'texts', help: '' } }, ['signal', 'onRow']);
  if (given.timeLimit === 0) throw new InputError('--time-limit must be above 0.');
  if (given.scenario !== undefined && given.seed !== undefined) {
    throw new InputError('--seed is for the built-in suite, and a scenario has its own data. Leave it out.');
  }
}

const namesIn = (given: string | readonly string[]): string[] => [
  ...new Set(listOf(given).flatMap((text) => text.split(',').map((name) => name.trim()))),
];

function modesIn(given: string | readonly string[] = Object.keys(MODES)): BenchMode[] {
  const modes = namesIn(given);
  const stray = modes.find((mode) => !Object.hasOwn(MODES, mode));
  if (stray === undefined) return modes as BenchMode[];
  throw new InputError(`There is no mode called "${stray}". Choose from ${Object.keys(MODES).join(', ')}.`);
}

/** A race takes several cores, so it joins only when it is named. */
export const availableSolvers = async (): Promise<string[]> =>
  (await listSolvers()).filter(({ name, available }) => available && name !== 'race').map(({ name }) => name);

async function solversIn(given: string | readonly string[] | undefined): Promise<string[]> {
  if (given === undefined) return availableSolvers();
  const solvers = await Promise.all(namesIn(given).map((name) => findSolver(name)));
  return [...new Set(solvers.map(({ name }) => name))];
}

export async function settingsOf(options: BenchOptions): Promise<BenchSettings> {
  checkGiven(options);
  const orDefault = (name: keyof typeof BENCH_DEFAULTS): number => options[name] ?? BENCH_DEFAULTS[name];
  return {
    scenario: listOf(options.scenario),
    seed: options.scenario === undefined ? orDefault('seed') : null,
    solver: await solversIn(options.solver),
    mode: modesIn(options.mode),
    repeats: orDefault('repeats'),
    timeLimit: orDefault('timeLimit'),
    threads: orDefault('threads'),
    jobs: orDefault('jobs'),
  };
}
