import { InputError } from '@splitdiv/core/internal/util';
import { parseShare } from '@splitdiv/readers/internal/options';
import type { RangeOptions } from '../options/request.js';
import type { Controls, SolveOptions } from '../options/solve-options.js';

export interface SolvingPlan extends Omit<SolveOptions, 'gap' | keyof Controls>, Pick<RangeOptions, 'jobs'> {
  /** A share from 0 to 1. */
  readonly gap?: number;
}

export function planSolving(options: SolveOptions & RangeOptions): SolvingPlan {
  const { solver, solverPath, timeLimit, threads, jobs, presolve, builtInSearch } = options;
  const gap = options.gap === undefined ? undefined : parseShare(options.gap, '--gap');
  if (gap === 1) throw new InputError('A --gap of 100% would accept any selection. For 1 percent, write 1%.');
  if (timeLimit === 0) throw new InputError('--time-limit must be above 0. Leave it out for no limit.');
  return { solver, solverPath, timeLimit, gap, threads, jobs, presolve, builtInSearch };
}
