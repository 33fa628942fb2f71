import { diversityOf } from '@splitdiv/core/internal/diversity';
import { OPTIMALITY, type Selection } from '@splitdiv/core/internal/problem';
import type { Point, Status, UnitAnalyses } from '@splitdiv/core/internal/result';
import { largestOf, sumOf } from '@splitdiv/core/internal/util';
import type { Dataset } from '@splitdiv/readers/internal/datasets';
import { findSolver } from '@splitdiv/solver-adapter';
import { buildProblem } from '../../../problems/build-problem.js';
import { engineOptions, type Context } from '../../../problems/context.js';
import { describeSelection, selectedNames } from '../../../problems/describe.js';
import type { PdaSolution } from '../command/result.js';
import { leastModel } from './model.js';
import { leastOnTree } from './on-tree.js';

/** How far a solver's objective may be from the one that the data give, as a share of it. */
const AGREEMENT = 1e-7;

const DOUBT = 'The weights lie too many orders of magnitude apart for the solver to prove this set the least diverse.';

interface Found {
  readonly status: Status;
  readonly selection?: Selection;
  readonly diversity?: number;
  readonly isDoubted?: boolean;
}

/** A solver's tolerances follow the largest weight, and can hide the small ones that decide a small minimum. */
function isTooFine({ splits: { weight } }: Dataset, diversity: number): boolean {
  const largest = largestOf(weight);
  return diversity > 0 && diversity < 1e-3 * largest && weight.some((one) => one > 0 && one < 1e-6 * largest);
}

async function bySolver(dataset: Dataset, size: number, known: Selection[], context: Context): Promise<Found> {
  const { solver: name, solverPath: path, timeLimit, signal } = engineOptions(context);
  const solver = await findSolver(name, { path });
  const model = leastModel(dataset, size, known);
  const { status, values, objective = NaN } = await solver.solve(model, { timeLimit, signal });
  if (!values) return { status };
  const selection = Uint8Array.from(values.subarray(0, dataset.taxa.length));
  const diversity = diversityOf(dataset.splits, selection);
  const agrees = diversity - objective <= AGREEMENT * diversity || diversity === 0;
  const isDoubted = status === 'optimal' && (!agrees || isTooFine(dataset, diversity));
  return { status: isDoubted ? 'feasible' : status, selection, diversity, isDoubted };
}

function find(dataset: Dataset, size: number, context: Context): Found | Promise<Found> {
  if (dataset.included.length > size) return { status: 'infeasible' };
  if (dataset.trees.length !== 1) return bySolver(dataset, size, [], context);
  return { status: 'optimal', selection: leastOnTree(dataset.trees[0], dataset, size) };
}

async function tiesWith(first: Selection, most: number, dataset: Dataset, context: Context): Promise<UnitAnalyses> {
  const diversity = diversityOf(dataset.splits, first);
  const size = sumOf(first);
  const known = [first];
  const ending = (alternativesEnd: UnitAnalyses['alternativesEnd']): UnitAnalyses => ({
    alternativesEnd,
    alternatives: known.slice(1).map((selection) => {
      const selected = selectedNames(dataset, selection);
      return { status: 'optimal', selected, objective: diversity, diversity, cost: size };
    }),
  });
  for (;;) {
    const next = await bySolver(dataset, size, known, context);
    if (!next.selection || (next.diversity ?? Infinity) > diversity * (1 + OPTIMALITY)) {
      return ending(next.status === 'optimal' || next.status === 'infeasible' ? 'complete' : 'stopped');
    }
    if (known.length === most) return ending('count');
    known.push(next.selection);
  }
}

/** The least diverse set of exactly `point.size` taxa, and its ties up to `most` sets in all. */
export async function leastDiverse(
  dataset: Dataset,
  point: Point,
  most: number,
  context: Context,
): Promise<PdaSolution> {
  const started = performance.now();
  const { size = 0 } = point;
  const { status, selection, isDoubted = false } = await find(dataset, size, context);
  const facts = describeSelection(dataset, buildProblem(dataset, point, context.plan), selection);
  const isProved = status === 'optimal' || status === 'infeasible';
  const method = status === 'infeasible' ? 'inspection' : dataset.trees.length === 1 ? 'dynamic programming' : 'solver';
  const cause = context.signal?.aborted ? 'interrupt' : 'time-limit';
  return {
    status,
    point,
    goal: 'least-diversity',
    objective: facts.diversity,
    bound: status === 'optimal' ? facts.diversity : null,
    gap: status === 'optimal' ? 0 : null,
    ...facts,
    ...(status === 'optimal' && selection && most > 1 && (await tiesWith(selection, most, dataset, context))),
    ...(status === 'infeasible' && { reasons: [`${dataset.included.length} taxa must be kept, and k is ${size}.`] }),
    solver: (await findSolver(context.plan.solving.solver, { path: context.plan.solving.solverPath })).name,
    provedBy: isProved ? method : null,
    stoppedBy: isProved || isDoubted ? null : cause,
    seconds: Math.round(performance.now() - started) / 1000,
    warnings: isDoubted ? [DOUBT] : [],
  };
}
