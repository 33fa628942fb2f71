import type { Model } from '@splitdiv/core/internal/model';
import type { SolverAbilities, SolverProgress } from './solver.js';

/** One run of a solver. The model is scaled and has at least one row and one column. */
export interface Task {
  readonly model: Model;
  /** Infinity for no limit. */
  readonly seconds: number;
  readonly gap: number;
  readonly threads: number;
  /** Valid in every column. */
  readonly start?: Float64Array;
  /** `careful` is the second opinion on a doubtful answer: no presolve, and nothing else that can be left out. */
  readonly mode: 'default' | 'branching' | 'careful';
}

export interface Control {
  /** Fires when the time is up, too. The run must then end within a second. */
  readonly signal: AbortSignal;
  readonly report: (progress: SolverProgress) => void;
}

/** What a solver says, before any of it is checked. */
export interface Claim {
  /** `doubtful` is infeasibility that only a presolver has seen. */
  readonly ending: 'optimal' | 'infeasible' | 'doubtful' | 'unbounded' | 'stopped';
  readonly values?: Float64Array;
  /** With `optimal`, the objective as the solver computed it. */
  readonly bound: number;
}

export type Run = (task: Task, control: Control) => Promise<Claim>;

export type Located = { readonly location: string; readonly run: Run } | { readonly missing: string };

/** How a solver wants its rows. */
export interface RowStyle {
  /** About the largest coefficient in a row that is not all small whole numbers. */
  readonly size: number;
  /** In a row over integer columns, terms this many times below the largest are left out until the row is broken. */
  readonly spread: number;
}

/** All that is particular to one solver. `guard/` turns its claims into answers. */
export interface Adapter {
  readonly name: string;
  /** Adapters of one family drive the same code, so a race needs only one of them. */
  readonly family: string;
  readonly description: string;
  readonly abilities: SolverAbilities;
  /** Whether it is a program, whose path can be given. */
  readonly takesPath?: boolean;
  /** If it cannot be set: the solver overlooks solutions that are better by less than this share of the objective. */
  readonly pruningTolerance?: number;
  readonly rowStyle?: RowStyle;
  /** Starts no process. */
  locate(path?: string): Located | Promise<Located>;
}

/** The reason of an abort whose answer nobody will read. */
export const DISCARD = 'discard';

/** Calls `action` when the signal fires, or now if it has. Returns the way to stop listening. */
export function onAbort(signal: AbortSignal | undefined, action: () => void): () => void {
  if (signal?.aborted) action();
  else signal?.addEventListener('abort', action, { once: true });
  return () => signal?.removeEventListener('abort', action);
}

/** Milliseconds that a stopped solver gets to hand over its solution. */
export const graceAfter = (signal: AbortSignal): number => (signal.reason === DISCARD ? 0 : 300);
