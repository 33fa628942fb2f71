import { inequalitiesOf, lpChunks, type Model } from '@splitdiv/core/internal/model';
import type { Adapter, Claim, Control, Task } from '../contract/adapter.js';
import { dot } from '../guard/rows.js';
import { asProgram } from '../hosts/find-program.js';
import { runProgram } from '../hosts/program.js';
import { withScratch } from '../hosts/scratch.js';
import { CYCLING, GLPK_PRUNING_TOLERANCE, GlpkLog } from './glpk-log.js';

const INSTALLING = '"apt install glpk-utils", "brew install glpk" or "conda install -c conda-forge glpk"';

export const glpk: Adapter = {
  name: 'glpk',
  family: 'glpk',
  description: "GLPK's glpsol program",
  abilities: { start: true, threads: false, deterministic: true },
  takesPath: true,
  pruningTolerance: GLPK_PRUNING_TOLERANCE,
  locate: asProgram('glpsol', 'SPLITDIV_GLPSOL', INSTALLING, run),
};

/** The model is scaled already. GLPK's own scaling, which its presolver always applies, can hide small weights. */
const UNSCALED = ['--nopresol', '--noscale'];
/** glpsol's limit is in whole seconds. It is worth this wait in milliseconds, because it then logs a fresh bound. */
const LIMIT_GRACE = 400;

function run(program: string, task: Task, { signal, report }: Control): Promise<Claim> {
  return withScratch(async (scratch) => {
    const { model, gap, mode } = task;
    const deadline = performance.now() + task.seconds * 1000;
    const start = model.integer.includes(1) ? task.start : undefined;
    const [modelFile, startFile] = [scratch.file(), scratch.file()];
    await modelFile.write(lpChunks(model), signal);
    if (start) await startFile.write([startText(model, start)], signal);
    const seconds = Math.round((deadline - performance.now()) / 1000);
    const hasLimit = seconds >= 1 && seconds < 1e6;
    const solutions = new Solutions(model.objective.length);
    // The log names a solution before it is printed, and a stop in between would lose what was reported.
    const log = new GlpkLog(model, ({ bound }) => report({ bound }));
    const { stopped, failure } = await runProgram({
      command: [
        ...[
          program,
          '--lp',
          modelFile.path,
          '--mipgap',
          `${gap}`,
          ...(mode === 'careful' ? [] : UNSCALED),
          '-w',
          '/dev/stdout',
        ],
        // glpsol cannot be interrupted, but --save prints each better solution. It and --use need the presolver off.
        ...['--nointopt', '--save', '/dev/stdout', ...(start ? ['--use', startFile.path] : [])],
        ...(hasLimit ? ['--tmlim', `${seconds}`] : []),
      ],
      scratch,
      signal,
      interruptible: false,
      grace: () => (hasLimit && performance.now() > deadline - 20 ? LIMIT_GRACE : 0),
      onLine(line, kill) {
        if (!solutions.read(line)) log.read(line);
        else if (line === 'e o f') report({ objective: solutions.last?.objective });
        if (log.isCycling) kill();
      },
    });
    if (log.isCycling && !stopped) throw new Error(CYCLING);
    const { last } = solutions;
    if (last?.optimal) return { ending: 'optimal', values: last.values, bound: last.objective };
    const ending = log.ending ?? (stopped ? 'stopped' : undefined);
    if (!ending) throw failure;
    return { ending, values: last?.values, bound: log.bound };
  });
}

/** A solution in GLPK's plain format. The rows' values must be there, but are not used. */
function startText(model: Model, start: Float64Array): string {
  const rows = inequalitiesOf(model).map((_, row) => `i ${row + 1} 0\n`);
  const columns = Array.from(start, (value, column) => `j ${column + 1} ${value}\n`);
  const head = `s mip ${rows.length} ${columns.length} f ${dot(model.objective, start)}\n`;
  return `${head}${rows.join('')}${columns.join('')}e o f\n`;
}

interface Solution {
  readonly optimal: boolean;
  readonly objective: number;
  readonly values: Float64Array;
}

/** Picks solutions in GLPK's plain format out of the log, and keeps the last whole one. */
class Solutions {
  last?: Solution;
  private reading?: Solution;
  private valueField = 0;

  constructor(private readonly columnCount: number) {}

  /** Returns whether the line was part of a solution. */
  read(line: string): boolean {
    if (line[1] !== ' ' || !'sije'.includes(line[0])) return false;
    if (line[0] === 's') this.begin(line.split(' '));
    else if (line === 'e o f') this.last = this.reading ?? this.last;
    else if (line[0] === 'j' && this.reading) {
      const fields = line.split(' ');
      this.reading.values[Number(fields[1]) - 1] = Number(fields[this.valueField]);
    }
    return true;
  }

  /** From `s mip rows columns status objective` or `s bas rows columns primal-status dual-status objective`. */
  private begin(fields: readonly string[]): void {
    const status = fields.slice(4, -1).join('');
    const optimal = status === 'o' || status === 'ff';
    const values = new Float64Array(this.columnCount);
    this.valueField = fields[1] === 'mip' ? 2 : 3;
    this.reading = optimal || status[0] === 'f' ? { optimal, objective: Number(fields.at(-1)), values } : undefined;
  }
}
