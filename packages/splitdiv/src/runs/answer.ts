import type { ResultDocument, Solution, Status } from '@splitdiv/core/internal/result';
import { provenance } from '../documents/provenance.js';
import { tell } from '../problems/context.js';
import { selectionOf } from '../problems/describe.js';
import { unsolvedPoint } from '../problems/solve-point.js';
import { answerPoint } from './answer-point.js';
import { describeDoubts, type Doubt, type Memory } from './memory.js';
import type { Job } from './prepare.js';
import { solveChains, type ChainOptions } from './solve-chains.js';

/** From the least settled to the most. */
const STATUSES: readonly Status[] = ['unknown', 'feasible', 'infeasible', 'optimal'];

/** The document for a job's solutions. A point without one was not reached before an interrupt. */
export function assemble(job: Job, solutions: readonly (Solution | undefined)[]): ResultDocument {
  const { dataset, plan } = job;
  const { varied } = plan.goal;
  const results = job.points.map((point, index) => solutions[index] ?? unsolvedPoint(dataset, point, job));
  const warnings = [...job.warnings, ...results.flatMap((solution) => solution.warnings)];
  if (varied.length === 0) {
    const head = provenance('splitdiv-result', dataset, plan.settings, warnings);
    return { ...head, ...results[0], warnings: head.warnings };
  }
  const status = STATUSES.find((one) => results.some((solution) => solution.status === one)) ?? 'unknown';
  return { ...provenance('splitdiv-range', dataset, plan.settings, warnings), status, varied, results };
}

function noting(document: ResultDocument, doubts: readonly (Doubt | undefined)[]): ResultDocument {
  return { ...document, notes: [...document.notes, ...describeDoubts(doubts, 'had to')] };
}

async function answerParametric(job: Job, memory?: Memory): Promise<ResultDocument> {
  const { dataset, plan, points } = job;
  const { answer: stored, doubt, replaces, keep } = (await memory?.recallSpan()) ?? {};
  let document = stored;
  if (!document || doubt) {
    const { findOptimalSets } = await import('../analyses/parametric.js');
    const starts = document?.sets.map(({ selected }) => selectionOf(dataset, selected));
    document = await findOptimalSets(dataset, points[0], job, starts);
    await keep?.(document, job.signal);
  } else tell(job, 'Reused the stored span of costs.');
  const head = provenance(document.format, dataset, plan.settings, [...job.warnings, ...document.warnings]);
  return noting({ ...document, ...head }, [doubt ?? replaces]);
}

/** Does all of a job's solving, apart from what `memory` already holds. */
export async function answer(job: Job, means: Pick<ChainOptions, 'memory' | 'threads'> = {}): Promise<ResultDocument> {
  const { format } = job.plan;
  if (format === 'splitdiv-parametric') return answerParametric(job, means.memory);
  if (format === 'splitdiv-result' && !means.memory)
    return assemble(job, [await answerPoint(job.dataset, job.points[0], job)]);
  const { solutions, doubts } = await solveChains(job, means);
  const settled = doubts.filter((_, point) => solutions[point]);
  return noting(assemble(job, solutions), settled);
}
