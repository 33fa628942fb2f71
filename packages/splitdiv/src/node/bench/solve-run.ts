import type { Solution } from '@splitdiv/core/internal/result';
import type { SolveOptions } from '../../options/solve-options.js';
import { measureProcess, type Launch, type Measured } from './process.js';
import type { BenchMode, BenchRun } from './rows.js';

export const MODES: Readonly<Record<BenchMode, Pick<SolveOptions, 'presolve' | 'builtInSearch'>>> = {
  full: {},
  presolve: { builtInSearch: false },
  plain: { presolve: false },
};

/** What a process prints. Its own account of its memory serves where the system gives none. */
export type Answer = Pick<Solution, 'status' | 'goal' | 'objective' | 'bound' | 'gap' | 'provedBy' | 'stoppedBy'> & {
  readonly peakBytes?: number;
};

/** Reading large inputs cannot be cut short, so a run is hung only well after its limit. */
export const patienceFor = (timeLimit: number): number => 2 * timeLimit + 120;

/** A process that gave no answer has failed. */
export function runOf(measured: Measured, answer: Answer | undefined): BenchRun {
  const { status = 'failed', goal = null, objective = null, bound = null, gap = null } = answer ?? {};
  const { provedBy = null, stoppedBy = null } = answer ?? {};
  const bytes = measured.peakBytes ?? answer?.peakBytes;
  const peakMegabytes = bytes === undefined ? null : Math.round(bytes / 1e6);
  const error = answer ? null : measured.ending;
  return { status, goal, objective, bound, gap, provedBy, stoppedBy, seconds: measured.seconds, peakMegabytes, error };
}

function answerIn({ stdout, hung }: Measured): Answer | undefined {
  try {
    const answer = JSON.parse(stdout) as Answer;
    return answer.status && !hung ? answer : undefined;
  } catch {
    return undefined;
  }
}

/** Runs a process that prints one solution as JSON. */
export async function solveRun(launch: Launch, signal?: AbortSignal): Promise<BenchRun> {
  const measured = await measureProcess(launch, signal);
  return runOf(measured, answerIn(measured));
}
