import { violations } from '@splitdiv/core/internal/problem';
import type { Score } from '@splitdiv/core/internal/result';
import { InputError, marksAt } from '@splitdiv/core/internal/util';
import { emptyLog } from '@splitdiv/readers/internal/datasets';
import { analyse } from '../../analyses/findings.js';
import { provenance } from '../../documents/provenance.js';
import { checkHasNoKind } from '../../options/check-options.js';
import type { Request, ScoreOptions } from '../../options/request.js';
import { settingsOf } from '../../plan/record.js';
import { buildProblem } from '../../problems/build-problem.js';
import { describeSelection } from '../../problems/describe.js';
import type { Job } from '../../runs/prepare.js';
import { disk } from '../files/disk.js';
import { writeOutputs } from '../outputs/write-outputs.js';
import { prepareHere, type How } from './prepare-here.js';
import { readSelection } from './read-selection.js';

export const scoredKind = ({ project, occurrences }: Partial<ScoreOptions>): Request['kind'] =>
  project !== undefined ? 'marxan' : occurrences !== undefined ? 'areas' : 'taxa';

export async function prepareScore(options: ScoreOptions, how?: How): Promise<Job> {
  checkHasNoKind(options);
  if (options.selection === undefined)
    throw new InputError('Name the selection to score: a list of names, or a saved result.');
  return prepareHere({ ...options, kind: scoredKind(options) } as Request, { ...how, scoring: true });
}

export async function scoreJob(job: Job, source: ScoreOptions['selection']): Promise<Score> {
  const { dataset, plan } = job;
  const [point] = job.points;
  const log = emptyLog(disk);
  const selection = marksAt(await readSelection(source, job, log), dataset.units.length);
  const problem = buildProblem(dataset, point, plan);
  const broken = violations(problem, selection);
  const { warnings = [], ...analyses } = await analyse({ dataset, point, context: job, problem, selection });
  const settings = { ...plan.settings, ...settingsOf({ selection: source }) };
  const head = provenance('splitdiv-score', dataset, settings, [...job.warnings, ...log.warnings, ...warnings]);
  const document: Score = {
    ...head,
    inputs: [...head.inputs, ...log.inputs],
    notes: [...head.notes, ...log.notes],
    ...describeSelection(dataset, problem, selection),
    ...(problem.boundary && problem.blm > 0 && { blm: problem.blm }),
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
