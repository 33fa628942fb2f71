import type { Command } from 'commander';
import type { BenchOptions, BenchResult } from 'splitdiv';
import { BENCH_SPECS, progressText, UnsavedResultError } from 'splitdiv/internal/options';
import { examples } from '../flags/help.js';
import { addJsonOption, addOption, givenOptions } from '../flags/options.js';
import { benchLines } from '../print/bench.js';
import { EXIT } from '../terminal/exit-codes.js';
import { printMessage } from '../terminal/output.js';
import { show } from './answer.js';

const EXAMPLES = examples(
  'bench --out bench.json --out bench.csv --report bench.html',
  'bench study.yaml --solver cbc,highs --mode presolve --time-limit 60',
);

const NOTES = `
Modes:
  full      as splitdiv normally runs; the built-in search often needs no solver
  presolve  presolve, then the solver does all branching: this is what compares solvers
  plain     the solver gets the paper's plain model

The exit code is 1 if two runs contradict each other or a run fails. Ctrl-C keeps the runs that have ended.`;

function showBench(command: Command, result: BenchResult): void {
  const { disagreements, failures, interrupted } = result;
  show(command, result, benchLines);
  for (const failure of failures) printMessage(`error: ${failure}`);
  for (const disagreement of disagreements) printMessage(`error: RESULTS DISAGREE on ${disagreement}`);
  process.exitCode = disagreements.length + failures.length > 0 ? EXIT.failed : interrupted ? EXIT.unknown : EXIT.done;
}

async function runAndShow(command: Command, scenarios: readonly string[]): Promise<void> {
  const { runBench, untilInterrupted } = await import('splitdiv/internal/bench');
  let done = 0;
  const options: BenchOptions = {
    ...givenOptions(command),
    scenario: scenarios.length > 0 ? scenarios : undefined,
    signal: untilInterrupted(),
    onRow: (row, count) => printMessage(`[${++done}/${count}] ${progressText(row)}`),
  };
  try {
    showBench(command, await runBench(options));
  } catch (error) {
    if (error instanceof UnsavedResultError) showBench(command, error.result as BenchResult);
    throw error;
  }
}

export function registerBench(program: Command): void {
  const command = program
    .command('bench')
    .description('time each solver with and without presolve, and check that their proofs agree')
    .argument('[scenario...]', 'files whose steps are the problems (default: a small simulated suite)');
  for (const [name, spec] of Object.entries(BENCH_SPECS)) addOption(command, name, spec);
  addJsonOption(command)
    .addHelpText('before', EXAMPLES)
    .addHelpText('after', NOTES)
    .action((scenarios: string[]) => runAndShow(command, scenarios));
}
