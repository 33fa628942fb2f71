import { execFile } from 'node:child_process';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { InputError } from '@splitdiv/core/internal/util';

const LOG_NAME = '%A_%a.log';
export const LOG_SETTING = `--output=${LOG_NAME}`;

/** The argument that tells a script that its settings were also given as flags, which no variable overrides. */
export const AS_FLAGS = 'settings-as-flags';

/** Slurm's own default, for a dry run on a machine without it. */
const USUAL_ARRAY_LIMIT = 1000;

/** These would take errors out of the log, hold sbatch until the job ends, or hide tasks from the queue's listing. */
const MEDDLING = /^(SBATCH_(ERROR|WAIT)|SQUEUE_.*)$/;

async function call(program: string, args: readonly string[], cwd?: string): Promise<string> {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !MEDDLING.test(name)));
  try {
    return (await promisify(execFile)(program, args, { cwd, env, maxBuffer: 2 ** 28 })).stdout;
  } catch (error) {
    const { code, stderr, message } = error as NodeJS.ErrnoException & { stderr?: string };
    if (code !== 'ENOENT') throw new InputError(`${program} failed: ${stderr?.trim() || message}`);
    throw new InputError(`Slurm's ${program} is not on the PATH. Run this on the cluster, or use --shard.`);
  }
}

/** The most tasks in an array that is numbered from 1. */
export async function arrayLimit(): Promise<number> {
  const config = await call('scontrol', ['show', 'config']).catch(() => '');
  const size = Number(/^MaxArraySize\s*=\s*(\d+)/m.exec(config)?.[1] ?? USUAL_ARRAY_LIMIT + 1);
  if (size < 2) throw new InputError('This cluster allows no job arrays. Submit jobs of your own with --shard.');
  return Math.min(size - 1, Number(/\bmax_array_tasks=(\d+)/.exec(config)?.[1] ?? Infinity));
}

/** Submits a script with its settings as flags, and returns the job's id. Its logs go beside it. */
export async function submitScript(path: string, settings: readonly string[]): Promise<string> {
  const folder = dirname(path);
  // Slurm reads % and \ in the whole path of a log as patterns, and has an escape only for the first.
  if (folder.includes('\\'))
    throw new InputError('Slurm cannot log to a path with a backslash. Choose another --out-dir.');
  const logs = join(folder.replaceAll('%', '%%'), LOG_NAME);
  const flags = settings.map((setting) => (setting === LOG_SETTING ? `--output=${logs}` : setting));
  const reply = await call('sbatch', ['--parsable', ...flags, path, AS_FLAGS], folder);
  const id = /^(\d+)(;.*)?$/m.exec(reply)?.[1];
  if (id === undefined) throw new Error(`sbatch gave no job id: ${reply.trim()}`);
  return id;
}

export interface QueuedTask {
  readonly jobId: string;
  readonly index: number;
  readonly waiting: boolean;
}

/** The tasks of these jobs that are waiting or running. */
export async function queuedTasks(jobIds: readonly string[]): Promise<QueuedTask[]> {
  if (jobIds.length === 0) return [];
  const args = ['--noheader', '--array', '--all', `--jobs=${jobIds.join(',')}`, '--format=%F %K %T'];
  const listing = await call('squeue', args).catch((error: Error) => {
    // Slurm forgets a job some minutes after its end.
    if (/Invalid job id/i.test(error.message)) return '';
    throw error;
  });
  return [...listing.matchAll(/^(\d+) (\d+) (\w+)$/gm)].map(([, jobId, index, state]) => ({
    jobId,
    index: Number(index),
    waiting: state === 'PENDING',
  }));
}
