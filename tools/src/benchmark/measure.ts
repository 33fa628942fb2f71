import { isDeepStrictEqual } from 'node:util';
import { disagreementsIn, runTrials, thisMachine } from 'splitdiv/internal/bench';
import { progressText, type BenchRow, type RowKey } from 'splitdiv/internal/options';
import { versions } from './harness/programs.js';
import { buildHash, readRecord, writeRecord, type Setting } from './harness/records.js';
import type { CaseTrial, Context, Section } from './harness/section.js';

export interface Measuring {
  /** Where the section's record is kept. */
  readonly file: string;
  readonly jobs: number;
  /** Measures only the problems whose name holds this. */
  readonly match?: string;
  /** Measures again what is stored. */
  readonly fresh: boolean;
  readonly signal: AbortSignal;
}

const keyOf = ({ problem, solver, mode, timeLimit }: RowKey): string =>
  JSON.stringify([problem, solver, mode, timeLimit]);

function settingOf({ simulated }: Section, { cases, quick }: Context): Setting {
  const data = quick ? 'tiny simulated' : simulated || cases === undefined ? 'simulated' : 'real';
  return { machine: thisMachine(), versions: versions(), data, build: buildHash() };
}

/** Measures the rows that the record lacks, and saves it after each. */
export async function measureSection(section: Section, context: Context, how: Measuring): Promise<void> {
  const { file, match = '', fresh, signal } = how;
  const setting = settingOf(section, context);
  const stored = readRecord(file);
  const earlier = isDeepStrictEqual(stored?.setting, setting) ? stored : undefined;
  if (stored && !earlier) console.log(`${section.name}: the build, machine or data has changed, so it starts again`);
  const trials = await section.trials(context);
  const known = new Map(trials.flatMap(({ problem, optimum }) => (optimum === undefined ? [] : [[problem, optimum]])));
  const done = new Map(earlier?.rows.map((row) => [keyOf(row), row]));
  const due = trials.filter((trial) => trial.problem.includes(match) && (fresh || !done.has(keyOf(trial))));
  console.log(`${section.name}: ${due.length} of ${trials.length} rows to measure`);

  let saving = Promise.resolve();
  let count = 0;
  const measure = async (some: readonly CaseTrial[], jobs: number): Promise<void> => {
    const onRow = (row: BenchRow): Promise<void> => {
      console.log(`${section.name} [${++count}/${due.length}] ${progressText(row)}`);
      done.set(keyOf(row), row);
      const rows = trials.flatMap((trial) => done.get(keyOf(trial)) ?? []);
      const disagreements = disagreementsIn(rows, { known, tolerance: section.tolerance });
      const totals = { planned: trials.length, jobs: Math.max(jobs, earlier?.jobs ?? 1) };
      saving = saving.then(() => writeRecord(file, { formatVersion: 1, setting, ...totals, disagreements, rows }));
      return saving;
    };
    await runTrials(some, { repeats: context.quick ? 1 : section.repeats, jobs, signal, onRow });
  };
  await measure(
    due.filter(({ capped }) => !capped),
    1,
  );
  await measure(
    due.filter(({ capped }) => capped),
    how.jobs,
  );
}
