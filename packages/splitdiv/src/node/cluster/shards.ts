import type { Point, Solution } from '@splitdiv/core/internal/result';
import { InputError, sumOf } from '@splitdiv/core/internal/util';
import type { Controls } from '../../options/solve-options.js';
import { solvesForGoal } from '../../plan/plan.js';
import { answer } from '../../runs/answer.js';
import type { Doubt } from '../../runs/memory.js';
import type { Job } from '../../runs/prepare.js';
import { solveChains, type Solved } from '../../runs/solve-chains.js';
import { equip } from '../commands/equip.js';
import type { Scenario } from '../scenarios/open.js';
import { recordRun } from '../scenarios/records.js';
import { controlled } from '../scenarios/run.js';
import { memoryIn } from '../stored/recall.js';
import { savedSolves } from './saved-solves.js';
import { solveShare, type Share } from './shares.js';

/** Shard `index` of `count`, counted from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

/** Work that must be done in order: a chain of points, or a whole parametric analysis. */
export interface Piece {
  readonly step: string;
  readonly job: Job;
  readonly chain: readonly number[];
}

export function parseShard(text: string): Shard {
  const [, index, count] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).map(Number);
  if (index >= 1 && index <= count) return { index, count };
  throw new InputError(`--shard takes i/n with i from 1 to n, such as 2/8, not "${text}".`);
}

export function folderOf({ outDir }: Scenario): string {
  if (outDir !== undefined) return outDir;
  throw new InputError('Work that is shared out needs a folder that every machine sees. Give --out-dir.');
}

export const piecesOf = ({ steps }: Scenario): Piece[] =>
  steps.flatMap(({ name, job }) =>
    job && solvesForGoal(job.plan) ? job.chains.map((chain) => ({ step: name, job, chain })) : [],
  );

/** Pieces are dealt out in turn, so that each shard gets easy and hard ones alike. */
const shardHolding = (piece: number, count: number): number => (piece % count) + 1;

/** Whether several shards can work on it at once. */
const isDivisible = ({ job, chain }: Piece): boolean => chain.length === 1 && job.plan.format !== 'splitdiv-parametric';

/** For each piece, the shards that work on it. Those beyond the number of pieces join the divisible ones in turn. */
export function teamsOf(pieces: readonly Piece[], count: number): number[][] {
  const teams = pieces.map((_, piece) => [shardHolding(piece, count)]);
  const joined = teams.filter((_, piece) => isDivisible(pieces[piece]));
  for (let spare = 0; joined.length > 0 && spare < count - pieces.length; spare++)
    joined[spare % joined.length].push(pieces.length + spare + 1);
  return teams;
}

export interface StoredPiece {
  readonly finished: number;
  /** About stored points that must be proved again. */
  readonly doubts: readonly Doubt[];
  /** The first point that is not finished, and the selection before it. */
  readonly next?: { readonly point: Point; readonly previous?: readonly string[] };
}

/** How many points of each piece are finished. */
export async function storedPoints(pieces: readonly Piece[], outDir: string): Promise<StoredPiece[]> {
  const stored = new Map<Job, { solutions: readonly (Partial<Solution> | undefined)[]; doubts: Solved['doubts'] }>();
  for (const job of new Set(pieces.map((piece) => piece.job))) {
    const memory = memoryIn(outDir, job);
    const span = job.plan.format === 'splitdiv-parametric' ? await memory.recallSpan() : undefined;
    stored.set(
      job,
      span
        ? { solutions: [span.answer && !span.doubt ? {} : undefined], doubts: [span.doubt] }
        : await solveChains(job, { memory, storedOnly: true }),
    );
  }
  return pieces.map(({ job, chain }) => {
    const { solutions = [], doubts = [] } = stored.get(job) ?? {};
    const open = chain.filter((point) => solutions[point] === undefined);
    const previous = chain.map((point) => solutions[point]).findLast((one) => one && one.diversity !== null)?.selected;
    return {
      finished: chain.length - open.length,
      doubts: open.flatMap((point) => doubts[point] ?? []),
      next: open.length > 0 ? { point: job.points[open[0]], previous } : undefined,
    };
  });
}

export interface ShardResult {
  /** Those that the shard solves alone. */
  readonly points: number;
  readonly finished: number;
  /** Set when it solves a share of one point instead. */
  readonly share?: 'finished' | 'unfinished';
}

async function solveAlone(job: Job, chains: Job['chains'], outDir: string): Promise<void> {
  const { equipped, ...means } = await equip(job, outDir);
  if (job.plan.format === 'splitdiv-parametric') await answer(equipped, means);
  else await solveChains(equipped, { ...means, chains });
}

/** Returns whether the share is finished. Whichever task finds all shares finished stores the point. */
async function solveTogether({ job, chain }: Piece, share: Share, outDir: string): Promise<boolean> {
  const [{ next }] = await storedPoints([{ step: '', job, chain }], outDir);
  if (!next) return true;
  await solveShare((await equip(job, outDir)).equipped, next.point, share, outDir);
  const { isComplete, isFinished } = await savedSolves(job, next, outDir);
  if (isComplete && !job.signal?.aborted) await solveAlone(job, [chain], outDir);
  return isFinished(share);
}

/** Solves and stores one shard's points, or its share of one. It writes nothing else: collecting does. */
export async function runShard(scenario: Scenario, { index, count }: Shard, controls: Controls): Promise<ShardResult> {
  const outDir = folderOf(scenario);
  await recordRun(scenario);
  const all = piecesOf(scenario);
  const teams = teamsOf(all, count);
  const own = all.findIndex((_, piece) => teams[piece].length > 1 && teams[piece].includes(index));
  if (own >= 0) {
    const { job, step } = all[own];
    const share = { index: teams[own].indexOf(index), count: teams[own].length };
    const isFinished = await solveTogether({ ...all[own], job: controlled(job, step, controls) }, share, outDir);
    return { points: 0, finished: 0, share: isFinished ? 'finished' : 'unfinished' };
  }
  const pieces = all.filter((_, piece) => teams[piece].includes(index));
  for (const [job, step] of new Map(pieces.map((piece) => [piece.job, piece.step]))) {
    if (controls.signal?.aborted) break;
    const chains = pieces.filter((piece) => piece.job === job).map(({ chain }) => chain);
    await solveAlone(controlled(job, step, controls), chains, outDir);
  }
  const stored = await storedPoints(pieces, outDir);
  return {
    points: pieces.flatMap(({ chain }) => chain).length,
    finished: sumOf(stored.map(({ finished }) => finished)),
  };
}
