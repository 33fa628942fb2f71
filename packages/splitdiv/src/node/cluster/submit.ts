import { join } from 'node:path';
import { checkAmong } from '../../options/check-options.js';
import { makeFolder, writeOutput } from '../files/write.js';
import type { Scenario } from '../scenarios/open.js';
import { recordRun } from '../scenarios/records.js';
import { recordSubmission, slurmFolder } from './records.js';
import { rivalsOf } from './sbatch-variables.js';
import { batchScript, batchSettings, type ArrayJob } from './script.js';
import { folderOf, piecesOf, shardHolding, storedPoints } from './shards.js';
import { SLURM_SPECS, type SlurmOptions } from './slurm-options.js';
import { arrayLimit, submitScript } from './slurm.js';
import { queueStates } from './status.js';

const SCRIPT = 'job.sh';

export interface Submitted {
  /** 0 when every point is finished or already in the queue; there is then no script. */
  readonly tasks: number;
  readonly script?: string;
  /** Absent in a dry run. */
  readonly jobId?: string;
  /** In a dry run: what this environment would change if the script were handed to sbatch. */
  readonly warnings?: readonly string[];
}

export interface SubmitOptions extends SlurmOptions, Pick<ArrayJob, 'command'> {
  readonly dryRun?: boolean;
}

const overridden = (settings: readonly string[]): string[] =>
  rivalsOf(settings)
    .filter(({ variable, harmless }) => process.env[variable] && process.env[variable] !== harmless)
    .map(
      ({ variable, setting }) =>
        `${variable} is set, and sbatch would obey it in place of the script's ${setting}. Unset it, or submit the script by running it with sh.`,
    );

/** Submits, as one job array, the points that are neither finished nor in the queue. */
export async function submit(scenario: Scenario, { command, dryRun, ...options }: SubmitOptions): Promise<Submitted> {
  checkAmong(options, SLURM_SPECS);
  const outDir = folderOf(scenario);
  const pieces = piecesOf(scenario);
  const shardCount = Math.min(pieces.length, options.maxTasks ?? Infinity, await arrayLimit());
  const states = await queueStates(outDir, pieces.length);
  const stored = await storedPoints(pieces, outDir);
  const wanted = pieces.flatMap(({ chain }, piece) =>
    states[piece] === 'missing' && stored[piece].finished < chain.length ? [shardHolding(piece, shardCount)] : [],
  );
  const shards = [...new Set(wanted)].sort((a, b) => a - b);
  const job = { command, shardCount, shards };
  const settings = batchSettings(scenario, job, options);
  const script = batchScript(scenario, job, settings);
  if (!dryRun) await recordRun(scenario);
  if (shards.length === 0) return { tasks: 0 };
  if (dryRun) return { tasks: shards.length, script, warnings: overridden(settings) };
  const folder = slurmFolder(outDir);
  await makeFolder(folder);
  await writeOutput(join(folder, SCRIPT), script, scenario.inputs);
  const jobId = await submitScript(join(folder, SCRIPT), settings);
  await recordSubmission(outDir, { jobId, submitted: new Date().toISOString(), shardCount, options });
  return { tasks: shards.length, script, jobId };
}
