import type { BenchOptions } from './bench/options.js';
import type { BenchResult } from './bench/result.js';
import type { PdaResult } from './pda/command/result.js';
import type { PdaOptions } from './pda/run.js';
import type { ScenarioOptions } from './scenarios/open.js';
import type { ScenarioResult } from './scenarios/run.js';

// These load their code when they are called, so that other programs start without it.

/** Runs the steps of a scenario file. With an `outDir`, it goes on from where an earlier run stopped. */
export async function runScenario(path: string, options: ScenarioOptions = {}): Promise<ScenarioResult> {
  const { openScenario } = await import('./scenarios/open.js');
  const { runSteps } = await import('./scenarios/run.js');
  return runSteps(await openScenario(path, options), options);
}

/** Does what PDA does with these arguments, such as `['tree.nwk', '-k', '10']`, and writes its report file. */
export const runPda = async (words: readonly string[], options: PdaOptions = {}): Promise<PdaResult> =>
  (await (await import('./pda/run.js')).answerPda(words, options)).result;

/** Times each solver, with and without presolve. Check `disagreements` and `failures`: only bad input throws. */
export const bench = async (options: BenchOptions = {}): Promise<BenchResult> =>
  (await import('./bench/run-bench.js')).runBench(options);
