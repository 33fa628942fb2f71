import { fileURLToPath } from 'node:url';
import { VERSION } from '../../documents/version.js';
import { disagreementsIn } from './disagreements.js';
import { thisMachine } from './machine.js';
import { MEMORY_METHOD } from './memory.js';
import type { BenchOptions } from './options.js';
import { checkBenchOutputs, writeBenchOutputs } from './outputs.js';
import { scenarioProblems, type BenchProblem, type ProblemSet } from './problems.js';
import type { BenchResult } from './result.js';
import { failuresIn } from './rows.js';
import { settingsOf, type BenchSettings } from './settings.js';
import { MODES, patienceFor, solveRun } from './solve-run.js';
import { simulatedSuite } from './suite.js';
import { inTemporaryFolder } from './temporary.js';
import { runTrials, timingMethod, type Trial } from './trials.js';

const CHILD = [process.execPath, fileURLToPath(new URL('./child.js', import.meta.url))];

function trialsOf({ name, request }: BenchProblem, settings: BenchSettings): Trial[] {
  const { timeLimit, threads } = settings;
  return settings.solver.flatMap((solver) =>
    settings.mode.map((mode): Trial => {
      const input = JSON.stringify({ ...request, ...MODES[mode], solver, timeLimit, threads });
      const launch = { command: CHILD, input, patience: patienceFor(timeLimit) };
      return { problem: name, solver, mode, timeLimit, run: (signal) => solveRun(launch, signal) };
    }),
  );
}

async function measure(set: ProblemSet, settings: BenchSettings, options: BenchOptions): Promise<BenchResult> {
  const { problems, inputs, notes, warnings } = set;
  const { signal, onRow } = options;
  await checkBenchOutputs(options, inputs);
  const trials = problems.flatMap((problem) => trialsOf(problem, settings));
  const rows = await runTrials(trials, { ...settings, signal, onRow: (row) => onRow?.(row, trials.length) });
  const interrupted = signal?.aborted ?? false;
  const shortfall = `The benchmark was interrupted, with ${rows.length} of its ${trials.length} rows measured.`;
  const limits = `Each run has ${settings.timeLimit} s and ${settings.threads} thread${settings.threads > 1 ? 's' : ''}.`;
  const result: BenchResult = {
    format: 'splitdiv-bench',
    formatVersion: 1,
    version: VERSION,
    machine: thisMachine(),
    settings,
    inputs: [...new Map(inputs.map((input) => [`${input.role} ${input.path}`, input])).values()],
    method: [limits, timingMethod(settings), MEMORY_METHOD],
    notes,
    warnings: interrupted ? [...warnings, shortfall] : warnings,
    disagreements: disagreementsIn(rows),
    failures: failuresIn(rows),
    interrupted,
    rows,
  };
  // With nothing measured, the files of an earlier benchmark are worth more.
  return rows.length > 0 ? writeBenchOutputs(result, options) : result;
}

export async function runBench(options: BenchOptions): Promise<BenchResult> {
  const settings = await settingsOf(options);
  const { scenario, seed } = settings;
  if (seed === null) return measure(await scenarioProblems(scenario, options.signal), settings, options);
  return inTemporaryFolder((folder) => {
    const notes = [`The problems are the built-in suite, on data simulated from seed ${seed}.`];
    return measure({ problems: simulatedSuite(folder, { seed }), inputs: [], notes, warnings: [] }, settings, options);
  });
}
