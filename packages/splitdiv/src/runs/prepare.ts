import type { ResultDocument } from '@splitdiv/core/internal/result';
import { InputError } from '@splitdiv/core/internal/util';
import { emptyLog, readDataset, startReading, type Dataset } from '@splitdiv/readers/internal/datasets';
import { MARXAN_TIME_LIMIT, planReading } from '@splitdiv/readers/internal/options';
import { findSolver } from '@splitdiv/solver-adapter';
import { prepareAnalyses } from '../analyses/prepare.js';
import { isSpan } from '../plan/span.js';
import { disk } from '../node/files/disk.js';
import { checkIsObject } from '../options/check-options.js';
import { checkOutputPaths, checkOutputsFit } from '../node/outputs/check-outputs.js';
import { geoTiffWarnings } from '../node/outputs/map-formats.js';
import { planPoints, variedIn, type Plan } from '../problems/grid.js';
import type { Request } from '../options/request.js';
import { buildProblem } from '../problems/build-problem.js';
import { boundaryUsers, checkAgainstData, checkRequest, turnsBordersOff } from '../plan/plan-request.js';
import { startClock, type Settings } from '../problems/context.js';
import { PREPARING, READING } from './stages.js';

/** A request that has passed every check, with its data read. */
export interface Job {
  readonly request: Request & Settings;
  readonly format: ResultDocument['format'];
  readonly dataset: Dataset;
  readonly plan: Plan;
  readonly warnings: readonly string[];
}

export type Loader = (request: Request) => Promise<Dataset>;

export const loadData: Loader = async (request) => {
  const needs = { needsBoundary: boundaryUsers(request).length > 0, bordersOff: turnsBordersOff(request) };
  const reading = await startReading(planReading(request), emptyLog(disk));
  if (request.kind !== 'marxan') return readDataset(request.kind, reading, needs);
  const { readMarxanDataset } = await import('@splitdiv/readers/internal/marxan');
  return readMarxanDataset(request.project, reading, needs);
};

export interface PrepareOptions {
  readonly scoring?: boolean;
  /** `false` when other machines do the solving, so that this one need not have the solver. */
  readonly solvesHere?: boolean;
  readonly load?: Loader;
}

function formatFor(request: Request, scoring: boolean): Job['format'] {
  const [varied] = variedIn(request);
  if (!isSpan(request)) return scoring ? 'splitdiv-score' : varied ? 'splitdiv-range' : 'splitdiv-result';
  if (scoring) throw new InputError('score takes one value for --ratio, not a span.');
  if (varied)
    throw new InputError(`A span of costs cannot go with a range of --${varied}. Give --${varied} one value.`);
  return 'splitdiv-parametric';
}

/** Finds every fault that can be found without solving, the cheapest first. The time limit runs from here. */
export async function prepare(given: Request, options: PrepareOptions = {}): Promise<Job> {
  const { scoring = false, solvesHere = true, load = loadData } = options;
  const started = performance.now();
  checkIsObject(given);
  checkRequest(given, scoring);
  const timeLimit = given.timeLimit ?? (given.kind === 'marxan' && !scoring ? MARXAN_TIME_LIMIT : undefined);
  const request = startClock({ ...given, timeLimit }, started);
  const format = formatFor(request, scoring);
  if (!scoring && solvesHere) await findSolver(request.solver, { path: request.solverPath });
  await checkOutputPaths(request, format);
  request.onProgress?.({ stage: READING, seconds: 0 });
  const read = await load(request);
  const warnings = [...checkAgainstData(request, read, scoring), ...geoTiffWarnings(request)];
  const dataset = prepareAnalyses(request, read);
  const plan = planPoints(dataset, request);
  buildProblem(dataset, plan.points[0], request);
  await checkOutputsFit(request, format, dataset);
  request.onProgress?.({ stage: PREPARING, seconds: (performance.now() - started) / 1000 });
  return { request, format, dataset, plan, warnings };
}
