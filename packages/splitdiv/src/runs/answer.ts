import type { ResultDocument, Solution, Status } from '@splitdiv/core/internal/result';
import { provenance } from '../documents/provenance.js';
import { isFinished } from '../node/stored/finished.js';
import { describeDoubts, recallSpan } from '../node/stored/recall.js';
import type { Doubt, Store } from '../node/stored/store.js';
import { answerPoint } from './answer-point.js';
import { selectionOf } from '../problems/describe.js';
import type { Job } from './prepare.js';
import { unsolvedPoint } from '../problems/solve-point.js';

/** From the least settled to the most. */
const STATUSES: readonly Status[] = ['unknown', 'feasible', 'infeasible', 'optimal'];

/** The document for a job's solutions. A point without one was not reached before an interrupt. */
function assemble(job: Job, solutions: readonly (Solution | undefined)[]): ResultDocument {
  const { dataset, request, plan } = job;
  const results = plan.points.map((point, index) => solutions[index] ?? unsolvedPoint(dataset, point, request));
  const warnings = [...job.warnings, ...results.flatMap((solution) => solution.warnings)];
  if (plan.varied.length === 0) {
    const head = provenance('splitdiv-result', dataset, request, warnings);
    return { ...head, ...results[0], warnings: head.warnings };
  }
  const status = STATUSES.find((one) => results.some((solution) => solution.status === one)) ?? 'unknown';
  return { ...provenance('splitdiv-range', dataset, request, warnings), status, varied: plan.varied, results };
}

function noting(document: ResultDocument, doubts: readonly (Doubt | undefined)[]): ResultDocument {
  const settled = doubts.filter((doubt) => doubt !== undefined);
  return { ...document, notes: [...document.notes, ...describeDoubts(settled, 'had to')] };
}

async function answerParametric(job: Job, store?: Store): Promise<ResultDocument> {
  const { dataset, request, plan } = job;
  const { key, stored, doubt } = (store && (await recallSpan(job, store))) ?? {};
  let document = stored?.answer;
  if (!document || doubt) {
    const { findOptimalSets } = await import('../analyses/parametric.js');
    const starts = document?.sets.map(({ selected }) => selectionOf(dataset, selected));
    document = await findOptimalSets(dataset, plan.points[0], request, starts);
    if (key) await store?.write(key, document, await isFinished(document, request), doubt);
  }
  const head = provenance(document.format, dataset, request, [...job.warnings, ...document.warnings]);
  return noting({ ...document, ...head }, [doubt ?? stored?.replaces]);
}

/** Does all of a job's solving, apart from what `store` already holds. */
export async function answer(job: Job, store?: Store): Promise<ResultDocument> {
  const { dataset, request, plan, format } = job;
  if (format === 'splitdiv-parametric') return answerParametric(job, store);
  if (format === 'splitdiv-result' && !store)
    return assemble(job, [await answerPoint(dataset, plan.points[0], request)]);
  const { solveChains } = await import('./solve-chains.js');
  const { solutions, doubts } = await solveChains(job, { store });
  return noting(
    assemble(job, solutions),
    doubts.filter((_, point) => solutions[point]),
  );
}
