import { InputError } from '@splitdiv/core/internal/util';
import { describeDoubts } from '../../runs/memory.js';
import type { Scenario } from '../scenarios/open.js';
import { slurmFolder, submissionsIn } from './records.js';
import { folderOf, piecesOf, shardHolding, storedPoints } from './shards.js';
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
  /** The folder of Slurm's logs, once something has been submitted. */
  readonly logs?: string;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/** For each piece, what Slurm is doing about it. */
export async function queueStates(outDir: string, pieceCount: number): Promise<PieceState[]> {
  const submissions = await submissionsIn(outDir);
  const tasks = await queuedTasks(submissions.map(({ jobId }) => jobId));
  const waiting = new Map(tasks.map((task) => [`${task.jobId}_${task.index}`, task.waiting]));
  return Array.from({ length: pieceCount }, (_, piece) => {
    const found = submissions.map(({ jobId, shardCount }) =>
      waiting.get(`${jobId}_${shardHolding(piece, shardCount)}`),
    );
    return found.includes(false) ? 'running' : found.includes(true) ? 'waiting' : 'missing';
  });
}

export async function statusOf(scenario: Scenario): Promise<RunStatus> {
  const outDir = folderOf(scenario);
  const pieces = piecesOf(scenario);
  const warnings: string[] = [];
  // The queue is read first, so that a task that ends in between counts as finished, not as missing.
  const states = await queueStates(outDir, pieces.length).catch((error: unknown): PieceState[] => {
    if (!(error instanceof InputError)) throw error;
    warnings.push(`The queue could not be read, so points that are still in it count as missing. ${error.message}`);
    return [];
  });
  const stored = await storedPoints(pieces, outDir);
  const steps = [...new Set(pieces.map(({ step }) => step))].map((name) => {
    const counts = { points: 0, finished: 0, running: 0, waiting: 0, missing: 0, toProveAgain: 0 };
    pieces.forEach(({ step, chain }, piece) => {
      if (step !== name) return;
      counts.points += chain.length;
      counts.finished += stored[piece].finished;
      counts.toProveAgain += stored[piece].doubts.length;
      counts[states[piece] ?? 'missing'] += chain.length - stored[piece].finished;
    });
    return { name, ...counts };
  });
  const complete = steps.every((step) => step.finished === step.points);
  const logs = (await submissionsIn(outDir)).length > 0 ? slurmFolder(outDir) : undefined;
  const doubts = stored.flatMap((piece) => piece.doubts);
  const remarks = { notes: describeDoubts(doubts, 'must'), warnings: complete ? [] : warnings };
  return { format: 'splitdiv-status', formatVersion: 1, complete, steps, logs, ...remarks };
}
