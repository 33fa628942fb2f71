import { counted, InputError } from '@splitdiv/core/internal/util';
import { emptyLog, readDataset, startReading } from '@splitdiv/readers/internal/datasets';
import type { Dataset, Files, Reading } from '@splitdiv/readers/internal/datasets';
import { PREPARING, readingProgress, type Controls } from '../options/solve-options.js';
import { NO_GOAL } from '../plan/plan-request.js';
import { solvesForGoal, type Plan } from '../plan/plan.js';
import type { DataPlan } from '../plan/reading.js';
import { buildProblem } from '../problems/build-problem.js';
import { startClock, type Context } from '../problems/context.js';
import { gridOf, type Grid } from '../problems/grid.js';
import { withLocks } from '../problems/locks.js';
import { withPressure } from '../problems/pressure.js';
import type { Surroundings } from '../solve/outcome.js';

/** All that answering needs of the place where it runs. */
export interface Host extends Pick<Surroundings, 'findSolver' | 'hireCrew'> {
  readonly files: Files;
}

/** A plan whose data has been read and has passed every check. */
export interface Job extends Context, Grid {
  readonly dataset: Dataset;
  readonly warnings: readonly string[];
}

export interface PrepareOptions extends Controls {
  /** `false` when other machines do the solving, so that this one need not have the solver. */
  readonly solvesHere?: boolean;
  readonly load?: typeof loadData;
  /** Called before the data is read, and again with it. */
  readonly checkOutputs?: (plan: Plan, dataset?: Dataset) => Promise<void>;
}

export async function loadData(data: DataPlan, files: Files, onProgress?: (step: string) => void): Promise<Dataset> {
  const reading = await startReading(data.inputs, emptyLog(files));
  reading.onProgress = onProgress;
  return datasetOf(data, reading);
}

export async function datasetOf(data: DataPlan, reading: Reading): Promise<Dataset> {
  if (data.kind !== 'marxan') return readDataset(data.kind, reading, data.needs);
  const { readMarxanDataset } = await import('@splitdiv/readers/internal/marxan');
  return readMarxanDataset(data.project, reading, data.needs);
}

function checkAgainstData(plan: Plan, dataset: Dataset): void {
  const { goal, analyses } = plan;
  const { kind, boundary, trees, fileBudget, measure, taxonWeights } = dataset;
  if (goal.boundaryUser && !boundary) {
    const table = kind === 'marxan' ? 'BOUNDNAME in input.dat' : '--boundary';
    throw new InputError(`${goal.boundaryUser} needs the borders between areas. Give ${table} or --geometry.`);
  }
  if (goal.worstCase && trees.length < 2) {
    throw new InputError(
      `--worst-case needs several trees, and the inputs hold ${counted(trees.length, 'tree')}. Leave it out.`,
    );
  }
  const hasGoal = goal.isStated || kind === 'marxan' || fileBudget !== undefined;
  if (!hasGoal && solvesForGoal(plan)) throw new InputError(NO_GOAL);
  const measuring = analyses.robustness ? '--robustness' : analyses.areaDiversity && '--area-diversity';
  if (measuring && kind === 'marxan' && measure === 'richness' && !taxonWeights) {
    throw new InputError(`${measuring} measures diversity, so a Marxan project needs --tree for it.`);
  }
}

/** Finds every fault that can be found without solving, the cheapest first. The time limit runs from here. */
export async function prepare(plan: Plan, { files, ...host }: Host, options: PrepareOptions): Promise<Job> {
  const { signal, onProgress, solvesHere = true, load = loadData, checkOutputs } = options;
  const started = performance.now();
  const { solver, solverPath } = plan.solving;
  if (solvesHere && solvesForGoal(plan)) await host.findSolver?.(solver, { path: solverPath });
  await checkOutputs?.(plan);
  const read = await load(plan.reading, files, readingProgress(onProgress));
  checkAgainstData(plan, read);
  const dataset = withPressure(withLocks(read, plan.goal), plan.goal.pressure, plan.goal.ignoresCost);
  const grid = gridOf(dataset, plan.goal);
  buildProblem(dataset, grid.points[0], plan);
  await checkOutputs?.(plan, dataset);
  onProgress?.({ stage: PREPARING, seconds: (performance.now() - started) / 1000 });
  return startClock({ plan, dataset, ...grid, warnings: plan.warnings, signal, onProgress, ...host }, started);
}
