import type { Result, ResultDocument } from '@splitdiv/core/internal/result';
import { InputError } from '@splitdiv/core/internal/util';
import { isSpan } from '../../plan/span.js';
import { checkIsObject } from '../../options/check-options.js';
import { fillsOutDirAsMarxan } from '../outputs/marxan-files.js';
import { writeModelFiles } from '../outputs/model-files.js';
import { writeOutputs } from '../outputs/write-outputs.js';
import { variedIn } from '../../problems/grid.js';
import type { Options, Request } from '../../options/request.js';
import { Store } from '../stored/store.js';
import { answer } from '../../runs/answer.js';
import { prepare, type Job } from '../../runs/prepare.js';

/** Solves a prepared job and writes the files that it asks for. */
export async function runJob(job: Job, store?: Store): Promise<ResultDocument> {
  const { notes, warnings } = await writeModelFiles(job);
  const document = await answer(job, store);
  return writeOutputs(
    { ...document, notes: [...document.notes, ...notes], warnings: [...document.warnings, ...warnings] },
    job,
  );
}

/** Answers anything that one command can ask: a selection, a range of them, or the optimal sets over a span of costs. */
export async function run(request: Request): Promise<ResultDocument> {
  const job = await prepare(request);
  const { kind, outDir } = request;
  return runJob(job, outDir === undefined || fillsOutDirAsMarxan(kind, job.format) ? undefined : new Store(outDir));
}

async function runOne(options: Options, fixed: object): Promise<Result> {
  checkIsObject(options);
  if ('kind' in options) throw new InputError('"kind" is an option of run() only. Leave it out.');
  if (variedIn(options).length > 0 || isSpan(options)) {
    throw new InputError('A range gives many selections, and this function returns one. Call run() instead.');
  }
  return (await run({ ...options, ...fixed } as Request)) as Result;
}

/** Chooses taxa. A problem with no solution is a result with that `status`; only bad input throws. */
export const selectTaxa = (options: Options): Promise<Result> => runOne(options, { kind: 'taxa' });

/** Chooses areas. A problem with no solution is a result with that `status`; only bad input throws. */
export const selectAreas = (options: Options): Promise<Result> => runOne(options, { kind: 'areas' });

/** Solves the Marxan project whose input.dat is at `project`, with every feature target met. */
export const solveMarxan = (project: string, options: Options = {}): Promise<Result> =>
  runOne(options, { kind: 'marxan', project });
