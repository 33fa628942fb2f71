import { join } from 'node:path';
import { InputError } from '@splitdiv/core/internal/util';
import { checkAmong } from '../../options/check-options.js';
import { makeFolder, writeOutput } from '../files/write.js';
import type { Scenario } from '../scenarios/open.js';
import { recordRun } from '../scenarios/records.js';
import { recordSubmission, slurmFolder } from './records.js';
import { savedSolves } from './saved-solves.js';
import { rivalsOf } from './sbatch-variables.js';
import { batchScript, batchSettings, type ArrayJob } from './script.js';
import { teamsOf, folderOf, piecesOf, storedPoints, type Piece } from './shards.js';
import { SLURM_SPECS, type SlurmOptions } from './slurm-options.js';
import { arrayLimit, submitScript } from './slurm.js';
import { queuedFor } from './status.js';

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

/** The shards with work that is neither finished nor in the queue. */
async function shardsWanted(pieces: readonly Piece[], shardCount: number, outDir: string): Promise<number[]> {
  const queued = await queuedFor(outDir, pieces);
  const stored = await storedPoints(pieces, outDir);
  const wanted: number[] = [];
  for (const [piece, team] of teamsOf(pieces, shardCount).entries()) {
    const [{ next }, tasks, count] = [stored[piece], queued[piece], team.length];
    if (!next || tasks.some((task) => task.count !== count)) continue;
    const saved = count > 1 ? await savedSolves(pieces[piece].job, next, outDir) : undefined;
    const open = team.filter(
      (_, index) => !tasks.some((task) => task.index === index) && !saved?.isFinished({ index, count }),
    );
    // When every share is finished, one task is still needed to store the point.
    wanted.push(...(open.length === 0 && tasks.length === 0 ? [team[0]] : open));
  }
  return wanted;
}

/** Submits, as one job array, the points that are neither finished nor in the queue. */
export async function submit(scenario: Scenario, { command, dryRun, ...options }: SubmitOptions): Promise<Submitted> {
  checkAmong(options, SLURM_SPECS);
  const outDir = folderOf(scenario);
  const pieces = piecesOf(scenario);
  const most = Math.min(options.maxTasks ?? Infinity, await arrayLimit());
  if (options.tasks !== undefined && options.tasks > most) {
    throw new InputError(`--tasks can be at most ${most}, by --max-tasks or the cluster's MaxArraySize.`);
  }
  const shardCount = options.tasks ?? Math.min(pieces.length, most);
  const wanted = await shardsWanted(pieces, shardCount, outDir);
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
