import { dirname } from 'node:path';
import type { Comparison } from '@splitdiv/core/internal/result';
import { InputError } from '@splitdiv/core/internal/util';
import { emptyLog, type InputLog } from '@splitdiv/readers/internal/datasets';
import { flagOf, listOf, type NameSource } from '@splitdiv/readers/internal/options';
import { comparisonOf, SIDES, type Side } from '../../analyses/comparison.js';
import { starvation } from '../../analyses/starving.js';
import { ARGUMENT_SPECS, OPTIONS } from '../../options/catalogue.js';
import { checkIsObject, unknownOption } from '../../options/check-options.js';
import { checkValue, valueFault } from '../../options/check-values.js';
import type { ScoreOptions } from '../../options/request.js';
import { isOutput } from '../../options/spec.js';
import { planOutputs } from '../../plan/outputs.js';
import type { Job } from '../../runs/prepare.js';
import { disk } from '../files/disk.js';
import { openResultOrNames, withOneSelection } from '../files/read-document.js';
import { checkPaths } from '../outputs/check-outputs.js';
import { csvOrJson, isCsv } from '../outputs/write-csv.js';
import { formatOf } from '../../outputs/formats.js';
import { comparisonRows } from '../../outputs/rows.js';
import { writeOutputs } from '../outputs/write-outputs.js';
import { savedOptions } from './saved-options.js';
import { prepareScore, scoreJob } from './score.js';

/**
 * Two results, as objects or saved as JSON. With any option of `score`, both are scored again on the results' own data
 * as that option changes it, and either may be a list of names.
 */
export type CompareOptions = Omit<ScoreOptions, 'selection'> & {
  readonly first: Side | NameSource;
  readonly second: Side | NameSource;
};

const isDocument = (side: unknown): side is Side => typeof side === 'object' && side !== null && 'format' in side;

const isOutputName = (name: string): boolean => [...OPTIONS].some(([known, spec]) => known === name && isOutput(spec));

/** The checks that need neither the two selections nor the data. */
export function checkCompareOptions(options: object): void {
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || name === 'first' || name === 'second') continue;
    const spec = OPTIONS.get(name);
    if (!spec) throw new InputError(unknownOption(name, [...SIDES, ...OPTIONS.keys()]));
    if (name === 'selection') throw new InputError('compare takes "first" and "second", not "selection".');
    if (spec.solving) throw new InputError(`${flagOf(name)} does not apply to compare, which reads two selections.`);
    checkValue(name, value, spec);
  }
  listOf((options as CompareOptions).out).forEach(formatOf);
}

async function opened(given: Side | NameSource, role: string, log: InputLog): Promise<Side | NameSource> {
  if (isDocument(given)) return withOneSelection(given, `the ${role} result`, ' to compare');
  if (valueFault(given, ARGUMENT_SPECS.selection)) {
    throw new InputError(`compare needs a ${role} selection: a result, a result saved as JSON, or a list of names.`);
  }
  if (typeof given !== 'string' && !('text' in given)) return given;
  const found = await openResultOrNames(given, role, log);
  return 'names' in found ? found.names : withOneSelection(found.document, found.file, ' to compare');
}

/** Loads the data of the result that has a food web, or else of the first, under the options that are given. */
async function prepareData(results: readonly Side[], given: object, log: InputLog): Promise<Job> {
  const saved = results.find(({ settings }) => settings.foodWeb !== undefined) ?? results.at(0);
  const folders = log.inputs.flatMap(({ path }) => (path === undefined ? [] : dirname(path)));
  return prepareScore({ ...(saved ? await savedOptions(saved, given, folders) : given), selection: [] });
}

async function onData(sides: readonly (Side | NameSource)[], job: Job, scoresAgain: boolean): Promise<Comparison> {
  const writingNothing = { ...job, plan: { ...job.plan, outputs: planOutputs({}) } };
  const judge = async (side: Side | NameSource): Promise<Side> =>
    isDocument(side) && !scoresAgain ? side : scoreJob(writingNothing, isDocument(side) ? side.selected : side);
  const comparison = comparisonOf(await judge(sides[0]), await judge(sides[1]));
  const { selection, ...settings } = job.plan.settings;
  const { dataset, points } = job;
  const { first, second } = comparison;
  return {
    ...comparison,
    settings,
    inputs: dataset.inputs,
    warnings: [...new Set([...comparison.warnings, ...(scoresAgain ? [...first.warnings, ...second.warnings] : [])])],
    ...starvation(dataset, points[0], comparison),
  };
}

function checkAlike(results: readonly Side[]): void {
  if (new Set(results.map(({ kind }) => kind === 'taxa')).size > 1) {
    throw new InputError('One result selects taxa and the other areas. Compare two of one kind.');
  }
}

const unprovedOf = (sides: readonly (Side | NameSource)[]): string[] =>
  SIDES.filter((_, at) => isDocument(sides[at]) && 'status' in sides[at] && sides[at].status !== 'optimal').map(
    (name) => `The ${name} selection is not proved optimal.`,
  );

/** Tables and JSON can be written from the two results alone. */
const writesData = ({ report, figures, tables, out }: Partial<CompareOptions>): boolean =>
  (report ?? figures ?? tables) !== undefined || listOf(out).some((path) => !isCsv(path) && !/\.json$/i.test(path));

/** The data of results that have a food web. Two results can be compared without it, so a failure is a warning. */
async function webIfAny(results: readonly Side[], given: object, log: InputLog): Promise<Job | undefined> {
  if (results.every(({ settings }) => settings.foodWeb === undefined)) return undefined;
  try {
    return await prepareData(results, given, log);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    log.warnings.push(
      `Which taxa would starve is not known, because the data could not be read again. ${error.message}`,
    );
    return undefined;
  }
}

/** What is in one selection, the other or both; how their diversities differ; and which of their taxa would starve. */
export async function compare(options: CompareOptions): Promise<Comparison> {
  checkIsObject(options);
  checkCompareOptions(options);
  const { first, second, ...rest } = options;
  const given = Object.fromEntries(Object.entries(rest).filter(([, value]) => value !== undefined));
  const log = emptyLog(disk);
  const sides = [await opened(first, 'first', log), await opened(second, 'second', log)];
  const results = sides.filter(isDocument);
  checkAlike(results);
  const paths = [...listOf(rest.out), ...listOf(rest.report)];
  await checkPaths(paths, [...log.inputs, ...results.flatMap(({ inputs }) => inputs)]);

  const scoresAgain = results.length < 2 || Object.keys(given).some((name) => !isOutputName(name));
  const job = await (scoresAgain || writesData(rest) ? prepareData : webIfAny)(results, given, log);
  const found = job ? await onData(sides, job, scoresAgain) : comparisonOf(results[0], results[1]);
  const warnings = [...found.warnings, ...log.warnings, ...unprovedOf(sides)];
  const document = { ...found, inputs: [...found.inputs, ...log.inputs], warnings };
  if (job) return writeOutputs(document, job);
  const { result, write } = csvOrJson(document, comparisonRows(document), rest);
  await write();
  return result;
}
