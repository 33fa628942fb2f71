import type { Point } from '@splitdiv/core/internal/result';
import { InputError } from '@splitdiv/core/internal/util';
import { parseShare } from '@splitdiv/readers/internal/options';
import type { ParametricOptions } from '../options/analysis-options.js';
import type { Options, RangeOptions } from '../options/request.js';
import type { EngineOptions } from '../solve/outcome.js';

/** A request's options apart from those that make a `Point`. */
export type Settings = Omit<Options, keyof Point> &
  RangeOptions &
  ParametricOptions & {
    /** When the time limit ends, on the clock of `performance.now()`. Every solve that shares these settings shares it. */
    readonly deadline?: number;
  };

/** Starts the clock of the time limit. */
export function startClock<Given extends Settings>(settings: Given, now = performance.now()): Given & Settings {
  return { ...settings, deadline: settings.timeLimit === undefined ? undefined : now + settings.timeLimit * 1000 };
}

export function gapOf({ gap }: Settings): number | undefined {
  if (gap === undefined) return undefined;
  const share = parseShare(gap, '--gap');
  if (share === 1) throw new InputError('A --gap of 100% would accept any selection. For 1 percent, write 1%.');
  return share;
}

/** What one solve is given: the solver's settings, and the time that is left. */
export function engineOptions(settings: Settings): EngineOptions {
  const { solver, solverPath, threads, presolve, builtInSearch, signal, onProgress, deadline } = settings;
  const timeLimit = deadline === undefined ? settings.timeLimit : Math.max(0, (deadline - performance.now()) / 1000);
  return { solver, solverPath, threads, presolve, builtInSearch, signal, onProgress, timeLimit, gap: gapOf(settings) };
}
