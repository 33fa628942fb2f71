import { dirname, join, resolve } from 'node:path';
import { InputError } from '@splitdiv/core/internal/util';
import { decodeText, emptyLog, openSource, type Dataset, type InputLog } from '@splitdiv/readers/internal/datasets';
import { flagOf, listOf, type InputOptions } from '@splitdiv/readers/internal/options';
import { OPTION_GROUPS, specsOf } from '../../options/catalogue.js';
import { checkAmong, checkIsObject } from '../../options/check-options.js';
import type { RangeOptions, Request, ScoreOptions } from '../../options/request.js';
import { READING, type SolveOptions } from '../../options/solve-options.js';
import { planOutputs } from '../../plan/outputs.js';
import { loadData, type Job } from '../../runs/prepare.js';
import { checkCompareOptions } from '../commands/compare.js';
import { prepareHere, type How } from '../commands/prepare-here.js';
import { prepareRanking } from '../commands/rank.js';
import { readSelection } from '../commands/read-selection.js';
import { prepareScore } from '../commands/score.js';
import { disk } from '../files/disk.js';
import { makeFolder, type ProtectedFiles } from '../files/write.js';
import { checkPaths } from '../outputs/check-outputs.js';
import type { CsvOptions } from '../../outputs/csv.js';
import { UnsavedResultError } from '../outputs/unsaved.js';
import { parseScenario, type Entries, type ParsedScenario } from './parse.js';
import { outputsOf, stepsOf, type Step } from './steps.js';

/** These take the place of the scenario's own, in every step that they apply to. */
export interface ScenarioOptions
  extends SolveOptions, CsvOptions, Pick<RangeOptions, 'jobs'>, Pick<InputOptions, 'encoding'> {
  /** The folder for stored points and for each step's result. */
  readonly outDir?: string;
}

export interface ReadyStep extends Step {
  /** Absent for a comparison, which has no data of its own. */
  readonly job?: Job;
}

/** A scenario that has passed every check, with its data read. */
export interface Scenario {
  readonly path: string;
  readonly title?: string;
  /** Set when it only stands for the record of a command, such as `areas`. */
  readonly command?: string;
  readonly outDir?: string;
  readonly overrides: Entries;
  readonly steps: readonly ReadyStep[];
  readonly inputs: ProtectedFiles;
  /** From reading the scenario file itself. Each step's result has them too. */
  readonly warnings: readonly string[];
}

const OVERRIDES = [...Object.keys(OPTION_GROUPS.Solving), 'jobs', 'csvGuard', 'encoding'];

/** Adds the files in `outDir` that get the step's result. */
function savedIn(outDir: string | undefined, step: Step): Step {
  if (outDir === undefined) return step;
  const results = ['json', 'csv'].map((extension) => join(outDir, `${step.name}.${extension}`));
  return { ...step, options: { ...step.options, out: [...new Set([...listOf(step.options.out), ...results])] } };
}

/** Steps on the same data share one reading of it. */
function sharedLoader(): typeof loadData {
  const known = new Map<string, Dataset>();
  return async (data, files, onProgress) => {
    const key = JSON.stringify(data);
    const dataset = known.get(key) ?? (await loadData(data, files, onProgress));
    known.set(key, dataset);
    return dataset;
  };
}

/** Puts a fault at the line of the first option that its message names, or else at its step. */
export async function inStep<Value>(step: Step, work: () => Promise<Value>): Promise<Value> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof InputError) || error instanceof UnsavedResultError) throw error;
    const [flag] = /--[a-z-]+/.exec(error.message) ?? [];
    const option = Object.keys(step.options).find((name) =>
      error.file ? [step.options[name]].flat().includes(error.file) : flagOf(name) === flag,
    );
    throw new InputError(`step ${step.name}: ${error.message}`, step.placeOf(option));
  }
}

function checkReferences(step: Step, earlier: readonly ReadyStep[]): void {
  for (const [option, name] of step.uses) {
    const format = earlier.find((other) => other.name === name)?.job?.plan.format;
    if (format !== 'splitdiv-result' && format !== 'splitdiv-score') {
      throw new InputError(`${option} needs one selection, and step ${name} does not give one.`, step.placeOf(option));
    }
  }
}

/** Also opens the selections that a step names by path, and records them in `log`. */
async function prepareStep(step: Step, how: How, log: InputLog): Promise<Job | undefined> {
  const { kind, options, uses } = step;
  for (const path of outputsOf(step)) await makeFolder(dirname(path));
  if (kind === 'compare') {
    checkCompareOptions(options);
    for (const side of ['first', 'second'].filter((name) => !uses.has(name))) {
      if (options[side] === undefined) throw new InputError(`"${side}" is missing. Add a path or { step: NAME }.`);
      await openSource(options[side] as string, side, log);
    }
    return undefined;
  }
  if (kind === 'rank') return prepareRanking(options, how);
  if (kind !== 'score') return prepareHere({ ...options, kind } as Request, how);
  const scored = { ...options, ...(uses.has('selection') && { selection: [] }) } as ScoreOptions;
  const job = await prepareScore(scored, how);
  await readSelection(scored.selection, job, log);
  return job;
}

/** A file that is not Unicode is read in the encoding that is given, or else in the one that it states at its top. */
export async function readScenario(file: string, log = emptyLog(disk), encoding?: string): Promise<ParsedScenario> {
  const source = await openSource(file, 'scenario', log);
  const guess = emptyLog(disk);
  const parsed = parseScenario(await decodeText(source, { encoding }, guess), file);
  const stated = parsed.entries.encoding;
  if (guess.warnings.length > 0 && typeof stated === 'string') {
    return parseScenario(await decodeText(source, { encoding: stated }, log), file);
  }
  log.warnings.push(...guess.warnings);
  return parsed;
}

/** The `outDir` that the file itself states. */
export const ownFolder = ({ entries: { outDir } }: ParsedScenario, file: string): string | undefined =>
  typeof outDir === 'string' ? resolve(dirname(file), outDir) : undefined;

/** Reads a scenario and all its data, so that a fault in the last step shows before the first is solved. */
export async function openScenario(
  file: string,
  options: ScenarioOptions = {},
  { solvesHere = true } = {},
): Promise<Scenario> {
  checkIsObject(options);
  if (typeof file !== 'string') throw new InputError('Name the scenario by the path of its file.');
  const { signal, onProgress, ...rest } = options;
  const given = Object.fromEntries(Object.entries(rest).filter(([, value]) => value !== undefined));
  checkAmong(given, specsOf([...OVERRIDES, 'outDir']));
  const { outDir: givenDir, ...overrides } = given;
  if (/[\\/]/.test(rest.solverPath ?? '')) overrides.solverPath = resolve(rest.solverPath as string);
  onProgress?.({ stage: READING, seconds: 0 });
  const log = emptyLog(disk);
  const parsed = await readScenario(file, log, rest.encoding);
  const warnings = [...log.warnings];
  const outDir = givenDir ? resolve(givenDir as string) : ownFolder(parsed, file);
  const how = { solvesHere, load: sharedLoader() };
  const steps: ReadyStep[] = [];
  for (const step of stepsOf(parsed, file, overrides).map((stated) => savedIn(outDir, stated))) {
    checkReferences(step, steps);
    const job = await inStep(step, () => prepareStep(step, how, log)).catch((error: unknown) => {
      // A wrong code page shows up as a missing file or name, and a failed run prints no warnings.
      if (error instanceof InputError) error.message = [error.message, ...warnings].join(' ');
      throw error;
    });
    steps.push({ ...step, job: job && { ...job, warnings: [...warnings, ...job.warnings] } });
  }
  const read = steps.flatMap(
    ({ job, options }): ProtectedFiles => job?.dataset.inputs ?? planOutputs(options).namedInputs,
  );
  const inputs = [...log.inputs, ...read];
  await checkPaths(steps.flatMap(outputsOf), inputs);
  return { path: resolve(file), title: parsed.entries.title, outDir, overrides, steps, inputs, warnings };
}
