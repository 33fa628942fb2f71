import { columnName, mpsChunks } from '@splitdiv/core/internal/model';
import {
  DISCARD,
  graceAfter,
  type Adapter,
  type Claim,
  type Control,
  type RowStyle,
  type Task,
} from '../contract/adapter.js';
import { dot } from '../guard/rows.js';
import { asProgram } from '../hosts/find-program.js';
import { runProgram } from '../hosts/program.js';
import { withScratch } from '../hosts/scratch.js';
import { CbcLog } from './cbc-log.js';
import { lowestPrintedAs } from './logged.js';

/**
 * CBC drops a whole node, and so the optimum in it, if its LP accepts values that its check then rejects. That happens
 * when a column's tolerance moves a row by more than the row's own. Small rows that CBC does not rescale prevent it.
 */
export const CBC_ROWS: RowStyle = { size: 2 ** -5, spread: Infinity };

const INSTALLING = '"apt install coinor-cbc", "brew install cbc" or "conda install -c conda-forge coincbc"';

export const cbc: Adapter = {
  name: 'cbc',
  family: 'cbc',
  description: 'The COIN-OR CBC program',
  abilities: { start: true, threads: true, deterministic: true },
  takesPath: true,
  rowStyle: CBC_ROWS,
  locate: asProgram('cbc', 'SPLITDIV_CBC', INSTALLING, run),
};

/** After preprocessing, CBC can report a solution of all zeros as optimal, or a feasible model as infeasible. */
const SAFEGUARDS = ['-preprocess', 'off', '-scaling', 'off'];
const BARE = ['-cuts', 'off', '-heuristics', 'off'];
const MODES = { default: [], branching: BARE, careful: [...BARE, '-presolve', 'off'] };
/** The default increment, 1e-5, would pass over solutions that are better by less. */
const TOLERANCES = [
  '-increment',
  '1e-7',
  '-allowableGap',
  '0',
  '-integerTolerance',
  '1e-9',
  '-primalTolerance',
  '1e-8',
];
/** Added to the thread count, it asks for a repeatable search. */
const REPEATABLE = 100;
/** Roughly what CBC needs after its limit to restore and write a solution. */
const WIND_DOWN_SECONDS_PER_NONZERO = 2e-6;
/** CBC finishes its root cuts before it heeds an interrupt. A better solution is worth these milliseconds. */
const PATIENCE = 5000;
const LEAST_PATIENCE = 700;
/** The only first lines of a solution that can stand for a proof. */
const PROOF_OR_GAP = /^Optimal( \(within gap tolerance\))? - objective value/;

function run(program: string, task: Task, { signal, report }: Control): Promise<Claim> {
  return withScratch(async (scratch) => {
    const { model, start } = task;
    const windDown = Math.min(task.seconds / 10, model.rows.items.length * WIND_DOWN_SECONDS_PER_NONZERO);
    const deadline = performance.now() + (task.seconds - windDown) * 1000;
    const [modelFile, statusFile, valuesFile, startFile] = Array.from({ length: 4 }, () => scratch.file());
    await modelFile.write(mpsChunks(model), signal);
    if (start) await startFile.write([startText(task, start)], signal);
    const log = new CbcLog(report);
    const toBeat = start ? lowestPrintedAs(`${dot(model.objective, start)}`, 7) : Infinity;
    const { stopped, failure } = await runProgram({
      command: [
        ...[program, '-import', modelFile.path, ...optionsFor(task, (deadline - performance.now()) / 1000)],
        ...(start ? ['-mipstart', startFile.path] : []),
        // The text solution has only 8 digits, so the values come from the binary one.
        ...['-solve', '-solution', statusFile.path, '-saveSolution', valuesFile.path],
      ],
      scratch,
      signal,
      interruptible: true,
      grace: () => {
        const isWorthWaiting = log.objectiveAtMost < toBeat && signal.reason !== DISCARD;
        return (
          graceAfter(signal) +
          (isWorthWaiting ? Math.max(LEAST_PATIENCE, Math.min(PATIENCE, deadline - performance.now())) : 0)
        );
      },
      onLine: (line) => log.read(line),
    });
    const status = statusFile.read().toString('latin1', 0, 200).split('\n')[0];
    const solution = readSolution(valuesFile.read(), model.objective.length);
    const hasValues = /^(Optimal|Stopped)/.test(status) && !status.includes('no integer solution');
    const early: Claim = { ending: 'stopped', values: hasValues ? solution?.values : undefined, bound: log.bound };
    // CBC takes a step that was cut short for an infeasible one, so no proof counts once the time is up.
    if (stopped || performance.now() >= deadline || status.startsWith('Stopped')) return early;
    if (/^(Integer i|I)nfeasible/.test(status)) {
      return { ending: log.searched && !log.gaveUp ? 'infeasible' : 'doubtful', bound: -Infinity };
    }
    if (status.startsWith('Unbounded')) return { ending: 'unbounded', bound: -Infinity };
    if (!solution || !status.startsWith('Optimal')) throw failure;
    // CBC solves one last LP for the values, and says Optimal even if that loses the solution.
    if (solution.objective > log.objectiveAtMost + 1e-6 * (1 + Math.abs(log.objective))) throw failure;
    if (log.gaveUp || !PROOF_OR_GAP.test(status)) return early;
    const mayHideGap = !log.tellsOfGap && model.integer.includes(1);
    if (task.gap > 0 && (log.stoppedOnGap || status.includes('gap') || mayHideGap)) {
      const promised = log.tellsOfGap ? -Infinity : boundWithin(ratioGap(task), solution.objective);
      return { ...early, bound: Math.max(log.bound, promised) };
    }
    return { ending: 'optimal', values: solution.values, bound: solution.objective };
  });
}

/** A little under the gap that is asked for, so that a stop still meets that after rounding. */
const ratioGap = ({ gap }: Task): number => gap * 0.999;

/** The least that the bound can be at a stop on the gap, which CBC takes as a share of the larger of the two. */
const boundWithin = (ratio: number, objective: number): number =>
  ratio >= 1 ? -Infinity : Math.min(objective * (1 - ratio), objective / (1 - ratio));

function optionsFor(task: Task, seconds: number): string[] {
  const { threads, mode } = task;
  return [
    ...[...TOLERANCES, ...SAFEGUARDS, ...MODES[mode], '-ratioGap', `${ratioGap(task)}`],
    ...(threads > 1 && mode !== 'careful' ? ['-threads', `${REPEATABLE + Math.min(threads, REPEATABLE - 1)}`] : []),
    ...(seconds < 1e8 ? ['-timeMode', 'elapsed', '-seconds', Math.max(seconds, 0.001).toFixed(3)] : []),
  ];
}

function startText({ model }: Task, start: Float64Array): string {
  const line = (value: number, column: number): string =>
    model.integer[column] ? `${column} ${columnName(column)} ${value}\n` : '';
  return Array.from(start, line).join('');
}

/** The layout: row count, column count, objective, two numbers for each row, the values, the reduced costs. */
function readSolution(file: Buffer, columnCount: number): { objective: number; values: Float64Array } | undefined {
  if (file.length < 16 || file.readInt32LE(4) !== columnCount) return undefined;
  const first = 16 + 16 * file.readInt32LE(0);
  if (file.length < first + 8 * columnCount) return undefined;
  const values = Float64Array.from({ length: columnCount }, (_, column) => file.readDoubleLE(first + 8 * column));
  return { objective: file.readDoubleLE(8), values };
}
