import type { Result, ResultDocument } from '@splitdiv/core/internal/result';
import { InputError } from '@splitdiv/core/internal/util';
import { checkHasNoKind } from '../../options/check-options.js';
import type { Options, Request } from '../../options/request.js';
import { variedIn } from '../../plan/ranges.js';
import { isSpan } from '../../plan/span.js';
import { answer } from '../../runs/answer.js';
import type { Job } from '../../runs/prepare.js';
import { pointsFolder } from '../outputs/marxan-files.js';
import { writeModelFiles } from '../outputs/model-files.js';
import { writeOutputs } from '../outputs/write-outputs.js';
import { equip } from './equip.js';
import { prepareHere } from './prepare-here.js';

/** Solves a prepared job and writes the files that it asks for. Its points are stored in `folder`. */
export async function runJob(job: Job, folder: string | undefined): Promise<ResultDocument> {
  const { notes, warnings } = await writeModelFiles(job);
  const { equipped, ...means } = await equip(job, folder);
  const document = await answer(equipped, means);
  return writeOutputs(
    { ...document, notes: [...document.notes, ...notes], warnings: [...document.warnings, ...warnings] },
    job,
  );
}

/** Answers anything that one command can ask: a selection, a range of them, or the optimal sets over a span of costs. */
export async function run(request: Request): Promise<ResultDocument> {
  const job = await prepareHere(request);
  const { outDir } = job.plan.outputs;
  if (outDir !== undefined) await (await import('../stored/command.js')).recordCommand(outDir, request, job);
  return runJob(job, pointsFolder(job.plan));
}

async function runOne(options: Options, fixed: object): Promise<Result> {
  checkHasNoKind(options);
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
