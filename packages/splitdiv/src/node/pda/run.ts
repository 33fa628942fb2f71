import { totalDiversity } from '@splitdiv/core/internal/problem';
import { InputError } from '@splitdiv/core/internal/util';
import type { Dataset } from '@splitdiv/readers/internal/datasets';
import { findSolver } from '@splitdiv/solver-adapter';
import { provenance } from '../../documents/provenance.js';
import { specsOf } from '../../options/catalogue.js';
import { checkAmong, checkOptions } from '../../options/check-options.js';
import { PREPARING, READING, type Controls, type SolveOptions } from '../../options/solve-options.js';
import { planOf } from '../../plan/plan-request.js';
import type { Plan } from '../../plan/plan.js';
import { settingsOf } from '../../plan/record.js';
import { startClock, type Context } from '../../problems/context.js';
import { checkWritable, writeOutput } from '../files/write.js';
import { inPdaTerms, SHARED_OPTIONS } from './command/advice.js';
import { parseArguments, type Flags, type PdaArguments } from './command/arguments.js';
import { checkFlags, hasGoal } from './command/check-flags.js';
import { wholeDiversity } from './command/points.js';
import type { PdaFindings, PdaResult } from './command/result.js';
import { checkReplacesOnlyReport } from './earlier-report.js';
import { hireCrew } from '../threads/crew.js';
import { loadPda } from './load.js';
import { scoreRandomSets, scoreSets } from './measure.js';
import { solveAll } from './solve.js';
import { shown } from './text/format.js';
import { headlines, reportText } from './text/report.js';

export type PdaOptions = Pick<SolveOptions, (typeof SHARED_OPTIONS)[number] | keyof Controls>;

async function checkCall(words: unknown, options: PdaOptions): Promise<Plan> {
  if (!Array.isArray(words) || words.some((word) => typeof word !== 'string')) {
    throw new InputError('The arguments must be a list of strings, such as ["tree.nwk", "-k", "10"].');
  }
  checkAmong(options, specsOf(SHARED_OPTIONS), ['signal', 'onProgress']);
  checkOptions(options, { kind: 'taxa' });
  const plan = planOf({ ...options, kind: 'taxa' });
  await findSolver(options.solver, { path: options.solverPath });
  return plan;
}

/** PDA names a food web's report after the web, so a copy goes there too. */
function reportPaths({ file, out, flags }: PdaArguments): string[] {
  const { '-pre': prefix, '-eco': web } = flags;
  if (out !== undefined && prefix !== undefined)
    throw new InputError(`-pre and ${out} both name the report. Give one.`);
  if (out !== undefined) return [out];
  const stems = prefix !== undefined ? [prefix] : web === undefined ? [file] : [file, web];
  return stems.map((stem) => `${stem}.${'-dd' in flags ? 'randompd' : 'pda'}`);
}

async function find(dataset: Dataset, flags: Flags, context: Context): Promise<PdaFindings> {
  if ('-dd' in flags) return { random: await scoreRandomSets(dataset, flags, context) };
  if (!hasGoal(flags)) return { sets: await scoreSets(dataset, flags, context) };
  const results = await solveAll({ dataset, flags, context });
  return { results: results.map((result) => ({ ...result, warnings: result.warnings.map(inPdaTerms) })) };
}

function rethrowInPdaTerms(error: unknown): never {
  if (error instanceof InputError) error.message = inPdaTerms(error.message);
  throw error;
}

function notesOn(dataset: Dataset, flags: Flags): string[] {
  const [whole, held] = [wholeDiversity(dataset), totalDiversity(dataset)];
  return [
    hasGoal(flags) &&
      held < whole &&
      `As in PDA, shares are of the whole tree, ${shown(whole)}, and not of the ${shown(held)} that the areas hold.`,
    '-seed' in flags && !('-dd' in flags) && '-seed changes nothing: only -dd draws at random.',
  ].filter((note) => note !== false);
}

/** `runPda`, with the lines that the command prints. */
export async function answerPda(
  words: readonly string[],
  options: PdaOptions,
): Promise<{ result: PdaResult; lines: string[] }> {
  const started = performance.now();
  const plan = await checkCall(words, options);
  const given = parseArguments(words);
  const { flags } = given;
  checkFlags(flags);
  const files = reportPaths(given);
  options.onProgress?.({ stage: READING, seconds: 0 });
  const { subject, options: inputs } = await loadPda(given).catch(rethrowInPdaTerms);
  const { dataset } = subject;
  for (const path of files) await checkWritable(path, dataset.inputs);
  await checkReplacesOnlyReport(given);
  options.onProgress?.({ stage: PREPARING, seconds: (performance.now() - started) / 1000 });
  const { signal, onProgress } = options;
  const context = startClock({ plan, signal, onProgress, findSolver, hireCrew }, started);
  const found = await find(dataset, flags, context).catch(rethrowInPdaTerms);
  for (const path of files) await writeOutput(path, reportText(found, subject, started), dataset.inputs);
  const warnings = found.results?.flatMap((result) => result.warnings);
  const result: PdaResult = {
    ...provenance(
      'splitdiv-pda',
      { ...dataset, warnings: dataset.warnings.map(inPdaTerms) },
      settingsOf({ ...inputs, ...options }),
      warnings,
    ),
    rooted: dataset.rooted || '-o' in flags,
    notes: [...given.notes, ...dataset.notes.map(inPdaTerms), ...notesOn(dataset, flags)],
    arguments: [...words],
    files,
    wholeDiversity: wholeDiversity(dataset),
    ...found,
  };
  return { result, lines: [...headlines(found, subject), `Results are summarized in ${files.join(' and ')}`] };
}
