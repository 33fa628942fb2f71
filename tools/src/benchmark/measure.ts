import { isDeepStrictEqual } from 'node:util';
import { disagreementsIn, runTrials, thisMachine } from 'splitdiv/internal/bench';
import { progressText, type BenchRow, type RowKey } from 'splitdiv/internal/options';
import { versions } from './harness/programs.js';
import { buildHash, readRecord, writeRecord, type Setting } from './harness/records.js';
import type { Context, Section } from './harness/section.js';
import type { Options } from './options.js';

const keyOf = ({ problem, solver, mode, timeLimit }: RowKey): string =>
  JSON.stringify([problem, solver, mode, timeLimit]);

function settingOf({ simulated }: Section, { cases, quick }: Context): Setting {
  const data = quick ? 'tiny simulated' : simulated || cases === undefined ? 'simulated' : 'real';
  return { machine: thisMachine(), versions: versions(), data, build: buildHash() };
}

/** Measures the rows that the record lacks, and saves it after each. */
export async function measureSection(
  section: Section,
  context: Context & Options,
  file: string,
  signal: AbortSignal,
): Promise<void> {
  const { match = '', fresh } = context;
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
  const measure = async (capped: boolean, jobs: number): Promise<void> => {
    const some = due.filter((trial) => Boolean(trial.capped) === capped);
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
  await measure(false, 1);
  await measure(true, context.jobs);
}
