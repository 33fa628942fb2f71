import type { Solution, Status } from '@splitdiv/core/internal/result';

/** What one process answered, and what that took. */
export interface BenchRun extends Pick<Solution, 'objective' | 'bound' | 'gap' | 'provedBy' | 'stoppedBy'> {
  /** `failed` is a process that crashed or hung. */
  readonly status: Status | 'failed';
  readonly goal: Solution['goal'] | null;
  readonly seconds: number;
  /** In millions of bytes. */
  readonly peakMegabytes: number | null;
  readonly error: string | null;
}

/** `presolve` leaves all branching to the solver, and `plain` gives it the paper's model as written. */
export type BenchMode = 'full' | 'presolve' | 'plain';

export interface RowKey {
  readonly problem: string;
  readonly solver: string;
  readonly mode: BenchMode;
  readonly timeLimit: number;
}

/** One solver and mode on one problem: the median time, the highest memory, and the answer of the median run. */
export interface BenchRow extends RowKey, BenchRun {
  /** Every run ended with a proof, or within the gap that the problem asks for. */
  readonly solved: boolean;
  readonly runs: readonly BenchRun[];
}

export const configurationOf = ({ solver, mode }: Pick<RowKey, 'solver' | 'mode'>): string => `${solver} ${mode}`;

export const isSolved = ({ status, stoppedBy }: BenchRun): boolean =>
  status === 'optimal' || status === 'infeasible' || stoppedBy === 'gap';

/** A run that failed, or else one that fell short, speaks for the row, so that no repeat hides it. */
export function rowOf({ problem, solver, mode, timeLimit }: RowKey, runs: readonly BenchRun[]): BenchRow {
  const byTime = [...runs].sort((a, b) => a.seconds - b.seconds);
  const [lower, upper] = [byTime[(runs.length - 1) >> 1], byTime[runs.length >> 1]];
  const unsolved = runs.find(({ status }) => status === 'failed') ?? runs.find((run) => !isSolved(run));
  const peaks = runs.flatMap(({ peakMegabytes }) => peakMegabytes ?? []);
  return {
    problem,
    solver,
    mode,
    timeLimit,
    ...(unsolved ?? upper),
    solved: !unsolved,
    seconds: Math.round(500 * (lower.seconds + upper.seconds)) / 1000,
    peakMegabytes: peaks.length > 0 ? Math.max(...peaks) : null,
    runs,
  };
}

export const failuresIn = (rows: readonly BenchRow[]): string[] =>
  rows.flatMap((row) => (row.error === null ? [] : `${row.problem}: ${configurationOf(row)} failed (${row.error}).`));

export const progressText = (row: BenchRow): string =>
  `${row.problem}, ${configurationOf(row)}: ${row.status}, ${row.seconds.toFixed(2)} s`;
