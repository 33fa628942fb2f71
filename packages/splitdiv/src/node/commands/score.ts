import { violations } from '@splitdiv/core/internal/problem';
import type { Score } from '@splitdiv/core/internal/result';
import { InputError, marksAt } from '@splitdiv/core/internal/util';
import { emptyLog } from '@splitdiv/readers/internal/datasets';
import { analyse } from '../../analyses/findings.js';
import { provenance } from '../../documents/provenance.js';
import { disk } from '../files/disk.js';
import { checkIsObject } from '../../options/check-options.js';
import { writeOutputs } from '../outputs/write-outputs.js';
import type { Request, ScoreOptions } from '../../options/request.js';
import { buildProblem } from '../../problems/build-problem.js';
import { describeSelection } from '../../problems/describe.js';
import { prepare, type Job, type Loader } from '../../runs/prepare.js';
import { readSelection } from './read-selection.js';

export const scoredKind = ({ project, occurrences }: Partial<ScoreOptions>): Request['kind'] =>
  project !== undefined ? 'marxan' : occurrences !== undefined ? 'areas' : 'taxa';

/** The request whose data a selection is scored on. */
function scoredRequest(options: ScoreOptions): Request {
  checkIsObject(options);
  if ('kind' in options) throw new InputError('"kind" is an option of run() only. Leave it out.');
  if (options.selection === undefined)
    throw new InputError('Name the selection to score: a list of names, or a saved result.');
  return { ...options, kind: scoredKind(options) } as Request;
}

export const prepareScore = (options: ScoreOptions, load?: Loader): Promise<Job> =>
  prepare(scoredRequest(options), { scoring: true, load });

export async function scoreJob(job: Job, source: ScoreOptions['selection']): Promise<Score> {
  const { request, dataset, plan } = job;
  const [point] = plan.points;
  const log = emptyLog(disk);
  const selection = marksAt(await readSelection(source, dataset, request, log), dataset.units.length);
  const problem = buildProblem(dataset, point, request);
  const broken = violations(problem, selection);
  const { warnings = [], ...analyses } = await analyse({ dataset, point, settings: request, problem, selection });
  const head = provenance('splitdiv-score', dataset, { ...request, selection: source }, [
    ...job.warnings,
    ...log.warnings,
    ...warnings,
  ]);
  const document: Score = {
    ...head,
    inputs: [...head.inputs, ...log.inputs],
    notes: [...head.notes, ...log.notes],
    ...describeSelection(dataset, problem, selection),
    viable: broken.length === 0,
    violations: broken,
    ...analyses,
  };
  return writeOutputs(document, job);
}

/** The diversity, cost and viability of a given selection. A goal among the options is checked, not solved for. */
export async function score(options: ScoreOptions): Promise<Score> {
  return scoreJob(await prepareScore(options), options.selection);
}
