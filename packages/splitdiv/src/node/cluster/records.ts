import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { Scenario } from '../scenarios/open.js';
import { readRecord, writeRecord } from '../stored/record.js';
import type { SlurmOptions } from './slurm-options.js';

export interface Submission {
  readonly jobId: string;
  readonly submitted: string;
  readonly shardCount: number;
  readonly options: SlurmOptions;
}

export const slurmFolder = (outDir: string): string => join(outDir, 'slurm');

export const recordSubmission = (outDir: string, submission: Submission): Promise<void> =>
  writeRecord(join(slurmFolder(outDir), `${submission.jobId}.json`), 'splitdiv-submission', submission);

/** Oldest first. */
export async function submissionsIn(outDir: string): Promise<Submission[]> {
  const folder = slurmFolder(outDir);
  const names = (await readdir(folder).catch(() => [])).filter((name) => /^\d+\.json$/.test(name));
  const read = names.map((name) => readRecord<Submission>(join(folder, name), 'splitdiv-submission', 'submitted'));
  return (await Promise.all(read)).sort((a, b) => a.submitted.localeCompare(b.submitted));
}

export async function lastSlurmOptions({ outDir }: Scenario): Promise<SlurmOptions | undefined> {
  return outDir === undefined ? undefined : (await submissionsIn(outDir)).at(-1)?.options;
}
