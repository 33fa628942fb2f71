import type { Problem } from '@splitdiv/core/internal/problem';
import type { Point } from '@splitdiv/core/internal/result';
import { counted, markedIn } from '@splitdiv/core/internal/util';
import { solveWithoutEach } from '../../analyses/solve-without.js';
import { buildProblem } from '../../problems/build-problem.js';
import { engineOptions, leavingTimeForAnalyses, tell } from '../../problems/context.js';
import { outcomeOfStanding, solveParts, type PartOptions } from '../../problems/solve-parts.js';
import type { Job } from '../../runs/prepare.js';
import type { Outcome } from '../../solve/outcome.js';
import { dividedInto, isSettled, type Ledger, type Standing } from '../../solve/standing.js';
import { journalPlace, solveFolder } from '../stored/journal.js';
import type { Found, SolveFolder } from '../stored/solve-folder.js';

/** A problem is searched whole for this long, or this share of its time limit, before it is split. */
const BEFORE_A_SPLIT = { seconds: 10, share: 0.25 };

/** Share `index` of `count`, counted from 0. */
export interface Share {
  readonly index: number;
  readonly count: number;
}

/** The chosen units whose irreplaceability falls to a share. */
export const unitsOf = <Unit>(chosen: readonly Unit[], { index, count }: Share): Unit[] =>
  chosen.filter((_, at) => at % count === index);

/** Searches for long enough to have a good selection, a bound and a tree, but no further than to a solver. */
async function searchBriefly(problem: Problem, options: PartOptions, ledger: Ledger): Promise<Standing> {
  const enough = new AbortController();
  const seconds = Math.min(BEFORE_A_SPLIT.seconds, BEFORE_A_SPLIT.share * (options.timeLimit ?? Infinity));
  const timer = setTimeout(() => enough.abort(), 1000 * seconds);
  const signal = options.signal ? AbortSignal.any([options.signal, enough.signal]) : enough.signal;
  const onProgress: PartOptions['onProgress'] = (progress) => {
    if (progress.stage === 'solver') enough.abort();
    options.onProgress?.(progress);
  };
  try {
    return (await solveParts(problem, { ...options, signal, onProgress }, ledger)).standing;
  } finally {
    clearTimeout(timer);
  }
}

/**
 * The split that all tasks work on. No task can wait for another, which may not have started, so each that finds none
 * makes one, and the first to be written counts. With `isSolved`, it is only made once the problem is settled.
 */
export async function agreeOnSplit(
  problem: Problem,
  folder: SolveFolder,
  options: PartOptions,
  { count, isSolved = false }: { readonly count: number; readonly isSolved?: boolean },
): Promise<Found> {
  const found = await folder.read();
  const { standing: earlier, split } = found;
  if (earlier && split && (isSettled(earlier) || (!isSolved && split.shares.length === count))) return found;
  const ledger = folder.wholeLedger(found, false);
  let standing = earlier;
  if (isSolved) standing = (await solveParts(problem, options, ledger)).standing;
  else if (!standing || standing.parts.length < count) standing = await searchBriefly(problem, options, ledger);
  if (options.signal?.aborted || (isSolved && !isSettled(standing))) return { ...found, split: undefined };
  await folder.publish(dividedInto(count, problem, standing), found.generation + 1, count);
  const agreed = await folder.read();
  return { ...agreed, starts: [...agreed.starts, ...(standing.best ? [standing.best] : [])] };
}

/** A share has no result to carry them, and they are all that says why it stays unfinished. */
function tellWarnings(job: Job, outcomes: readonly Pick<Outcome, 'warnings'>[]): void {
  for (const warning of new Set(outcomes.flatMap(({ warnings }) => warnings))) tell(job, warning);
}

/** One task's work on a point: some of its subproblems or, under `irreplaceability`, some of the solves for that. */
export async function solveShare(job: Job, point: Point, share: Share, outDir: string): Promise<void> {
  const problem = buildProblem(job.dataset, point, job.plan);
  const folder = solveFolder(journalPlace(outDir, job), problem, point);
  const { irreplaceability: isSolved } = job.plan.analyses;
  const first = engineOptions(isSolved ? leavingTimeForAnalyses(job) : job);
  const found = await agreeOnSplit(problem, folder, first, { count: share.count, isSolved });
  const { standing, split } = found;
  if (!standing || !split) return;
  if (isSolved) {
    const { selection } = outcomeOfStanding(problem, standing, job.plan.solving.presolve);
    if (!selection) return;
    const units = unitsOf(markedIn(selection), share);
    tellWarnings(job, [...(await solveWithoutEach({ problem, point, selection, context: job }, units)).values()]);
  } else if (split.shares.length === share.count && !isSettled(split.shares[share.index])) {
    const { length } = split.shares[share.index].parts;
    tell(
      job,
      `This task takes ${length} of the ${counted(standing.parts.length, 'open subproblem')} saved in the folder.`,
    );
    tellWarnings(job, [await solveParts(problem, engineOptions(job), folder.shareLedger(found, split, share.index))]);
  }
}
