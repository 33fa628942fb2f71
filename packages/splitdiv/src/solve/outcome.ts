import type { Selection } from '@splitdiv/core/internal/problem';
import type { Solution } from '@splitdiv/core/internal/result';
import type { SolveOptions } from '../options/solve-options.js';

export interface EngineOptions extends Omit<SolveOptions, 'gap'> {
  /** A share from 0 to 1. */
  readonly gap?: number;
  /** Selections worth trying first, such as a neighbouring point's. They need not be valid. */
  readonly starts?: readonly Selection[];
}

/** How a solve ended. A selection here has been checked against the problem's own data. */
export interface Outcome extends Pick<
  Solution,
  'status' | 'objective' | 'bound' | 'gap' | 'solver' | 'provedBy' | 'stoppedBy' | 'warnings'
> {
  readonly selection?: Selection;
}
