import type { BenchOptions } from './options.js';
import type { BenchResult } from './result.js';

/** Times each solver, with and without presolve. Check `disagreements` and `failures`: only bad input throws. */
export const bench = async (options: BenchOptions = {}): Promise<BenchResult> =>
  // Imported here so that programs that time nothing do not load the scenario parsers.
  (await import('./run-bench.js')).runBench(options);
