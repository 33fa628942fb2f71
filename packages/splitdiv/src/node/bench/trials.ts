import { rowOf, isSolved, type BenchRow, type BenchRun, type RowKey } from './rows.js';

/** A run that takes longer is not repeated: noise is a small part of its time. */
export const LONG_RUN_SECONDS = 5;

/** A row that is yet to be measured. */
export interface Trial extends RowKey {
  run(signal?: AbortSignal): Promise<BenchRun>;
}

export interface Schedule {
  readonly repeats: number;
  readonly jobs: number;
  readonly signal?: AbortSignal;
  readonly onRow?: (row: BenchRow) => void | Promise<void>;
}

interface Entry {
  readonly trial: Trial;
  readonly runs: BenchRun[];
  /** Not being run now, and in need of another run. */
  waiting: boolean;
}

/** The trials of one problem take turns, so that a change in the machine's load falls on all of them. */
function nextOf(entries: readonly Entry[]): Entry | undefined {
  const waiting = entries.filter((entry) => entry.waiting);
  const rivals = waiting.filter(({ trial }) => trial.problem === waiting[0].trial.problem);
  return rivals.sort((a, b) => a.runs.length - b.runs.length).at(0);
}

/** Measures the trials, and gives their rows in the same order. After an abort, these hold the runs that had ended. */
export async function runTrials(trials: readonly Trial[], schedule: Schedule): Promise<BenchRow[]> {
  const { repeats, jobs, signal, onRow } = schedule;
  const entries = trials.map((trial): Entry => ({ trial, runs: [], waiting: true }));
  const work = async (): Promise<void> => {
    for (let entry = nextOf(entries); entry && !signal?.aborted; entry = nextOf(entries)) {
      entry.waiting = false;
      const run = await entry.trial.run(signal);
      if (signal?.aborted) return;
      entry.runs.push(run);
      entry.waiting = entry.runs.length < repeats && isSolved(run) && run.seconds <= LONG_RUN_SECONDS;
      if (!entry.waiting) await onRow?.(rowOf(entry.trial, entry.runs));
    }
  };
  await Promise.all(Array.from({ length: Math.min(jobs, trials.length) }, work));
  return entries.filter(({ runs }) => runs.length > 0).map(({ trial, runs }) => rowOf(trial, runs));
}

export function timingMethod({ repeats, jobs }: Pick<Schedule, 'repeats' | 'jobs'>): string {
  const median = `the median of ${repeats} runs; a run that takes over ${LONG_RUN_SECONDS} s or ends unsolved is not repeated`;
  const company = jobs > 1 ? `Up to ${jobs} runs shared the machine.` : 'One run at a time.';
  return `Time is the whole process by the wall clock, ${repeats > 1 ? median : 'from one run'}. ${company}`;
}
