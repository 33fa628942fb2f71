import { InputError } from '@splitdiv/core/internal/util';
import { describeDoubts } from '../../runs/memory.js';
import { pointsFolder } from '../outputs/marxan-files.js';
import type { Scenario } from '../scenarios/open.js';
import { slurmFolder, submissionsIn } from './records.js';
import { savedSolves, type SolveStatus } from './saved-solves.js';
import { teamsOf, folderOf, piecesOf, storedPoints, type Piece } from './shards.js';
import type { Share } from './shares.js';
import { queuedTasks } from './slurm.js';

/** `missing` is neither finished nor in Slurm's queue: it failed, was cancelled or was never submitted. */
export type PieceState = 'finished' | 'running' | 'waiting' | 'missing';

export interface StepStatus extends Readonly<Record<PieceState, number>> {
  readonly name: string;
  readonly points: number;
  /** Of the points that are not finished, those that another release stored with a proof that no longer counts. */
  readonly toProveAgain: number;
}

export interface RunStatus {
  readonly format: 'splitdiv-status';
  readonly formatVersion: 1;
  readonly complete: boolean;
  readonly steps: readonly StepStatus[];
  /** What is saved of the points that are in hand. */
  readonly solves: readonly (SolveStatus & { readonly step: string })[];
  /** Set when the folder is that of a command other than `run`. */
  readonly command?: string;
  /** The folder of Slurm's logs, once something has been submitted. */
  readonly logs?: string;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/** A task in Slurm's queue, as one of those that work on a piece. */
export interface Queued extends Share {
  readonly waiting: boolean;
}

/** For each piece, the tasks that Slurm has for it. */
export async function queuedFor(outDir: string, pieces: readonly Piece[]): Promise<Queued[][]> {
  const submissions = await submissionsIn(outDir);
  const tasks = await queuedTasks(submissions.map(({ jobId }) => jobId));
  const states = new Map(tasks.map((task) => [`${task.jobId}_${task.index}`, task.waiting]));
  const arrays = submissions.map(({ jobId, shardCount }) => ({ jobId, teams: teamsOf(pieces, shardCount) }));
  return pieces.map((_, piece) =>
    arrays.flatMap(({ jobId, teams }) =>
      teams[piece].flatMap((shard, index, { length: count }) => {
        const waiting = states.get(`${jobId}_${shard}`);
        return waiting === undefined ? [] : { index, count, waiting };
      }),
    ),
  );
}

const stateOf = (tasks: readonly Queued[] = []): PieceState =>
  tasks.some(({ waiting }) => !waiting) ? 'running' : tasks.length > 0 ? 'waiting' : 'missing';

export async function statusOf(scenario: Scenario): Promise<RunStatus> {
  const outDir = folderOf(scenario);
  const pieces = piecesOf(scenario);
  const warnings: string[] = [];
  // The queue is read first, so that a task that ends in between counts as finished, not as missing.
  const queued = await queuedFor(outDir, pieces).catch((error: unknown): Queued[][] => {
    if (!(error instanceof InputError)) throw error;
    warnings.push(`The queue could not be read, so points that are still in it count as missing. ${error.message}`);
    return [];
  });
  const stored = await storedPoints(pieces, outDir);
  const solves: RunStatus['solves'][number][] = [];
  for (const [piece, { step, job }] of pieces.entries()) {
    const { next } = stored[piece];
    const saved = next && (await savedSolves(job, next, outDir));
    if (saved?.status) solves.push({ step, ...saved.status });
    // The command `marxan` stores no point for a single solve.
    if (saved?.isComplete && scenario.command && !pointsFolder(job.plan)) stored[piece] = { finished: 1, doubts: [] };
  }
  const steps = [...new Set(pieces.map(({ step }) => step))].map((name) => {
    const counts = { points: 0, finished: 0, running: 0, waiting: 0, missing: 0, toProveAgain: 0 };
    pieces.forEach(({ step, chain }, piece) => {
      if (step !== name) return;
      counts.points += chain.length;
      counts.finished += stored[piece].finished;
      counts.toProveAgain += stored[piece].doubts.length;
      counts[stateOf(queued[piece])] += chain.length - stored[piece].finished;
    });
    return { name, ...counts };
  });
  const complete = steps.every((step) => step.finished === step.points);
  const logs = (await submissionsIn(outDir)).length > 0 ? slurmFolder(outDir) : undefined;
  const doubts = stored.flatMap((piece) => piece.doubts);
  const remarks = { notes: describeDoubts(doubts, 'must'), warnings: complete ? [] : warnings };
  return {
    format: 'splitdiv-status',
    formatVersion: 1,
    complete,
    steps,
    solves,
    command: scenario.command,
    logs,
    ...remarks,
  };
}
