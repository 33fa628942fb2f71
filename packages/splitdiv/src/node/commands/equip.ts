import type { Job } from '../../runs/prepare.js';
import type { ChainOptions } from '../../runs/solve-chains.js';

export interface Equipment extends Pick<ChainOptions, 'memory' | 'threads'> {
  /** The job, with its journal and the threads for its analyses. */
  readonly equipped: Job;
}

/** Gives a job what it can use of this machine's disk and cores. Its points are stored in `folder`. */
export async function equip(job: Job, folder: string | undefined): Promise<Equipment> {
  const { plan, chains } = job;
  // The folder of a single Marxan solve stores no point, but saves the solve.
  const outDir = plan.format === 'splitdiv-parametric' ? undefined : (folder ?? plan.outputs.outDir);
  const stored = outDir === undefined ? undefined : await import('../stored/journal.js');
  const place = outDir === undefined ? undefined : stored?.journalPlace(outDir, job, folder !== undefined);
  const memory = folder === undefined ? undefined : (await import('../stored/recall.js')).memoryIn(folder, job);
  const journal = place && stored?.journalAt(place);
  if (chains.length < 2 && !plan.analyses.irreplaceability) return { equipped: { ...job, journal }, memory };
  const { stepThreadsFor, threadsFor } = await import('../threads/lanes.js');
  const threads = threadsFor(place);
  return {
    equipped: { ...job, journal, stepThreads: stepThreadsFor(plan, () => threads.countFor(job), place) },
    memory,
    threads,
  };
}
