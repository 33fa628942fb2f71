import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { BenchRow } from 'splitdiv/internal/options';
import { areaDataset, treeDataset } from 'splitdiv/internal/simulate/datasets';
import { writeFiles, type Files } from 'splitdiv/internal/simulate/write';
import { BOUNDARY_ARGS } from '../harness/cases.js';
import { exact, NOTHING, percent, rough, table } from '../harness/markdown.js';
import { commandTrial, type CaseTrial, type Section } from '../harness/section.js';

interface Task {
  /** What grows, a colon, and this size. */
  readonly name: string;
  readonly folder: string;
  readonly files: () => Files;
  readonly args: readonly string[];
  readonly timeLimit: number;
}

/** A limit that has passed by the time the data is read. */
const READ_ONLY = 0.001;

const count = (value: number): string => value.toLocaleString('en');

/** `times` is 1 or 10, and multiplies one dimension of each input. */
function tasksAt(times: number, quick: boolean): Task[] {
  const sized = (full: number): number => (quick ? Math.max(2, full / 100) : full);
  const [tips, chosen, trees, areas] = [10_000, 100, 100, 5000].map((base) => times * sized(base));
  const taxa = sized(5000);
  const landscape = { folder: `areas-${times}`, files: () => areaDataset({ seed: 1, taxa, areas }) };
  const extent = `${count(areas)} areas × ${count(taxa)} taxa`;
  return [
    {
      name: `one tree: ${count(chosen)} of ${count(tips)} tips`,
      folder: `tree-${times}`,
      files: () => treeDataset({ seed: 1, taxa: tips }),
      args: ['taxa', '--tree', 'trees.nwk', '--size', String(chosen)],
      timeLimit: 120,
    },
    {
      name: `reading trees: ${count(trees)} of ${count(taxa)} taxa`,
      folder: `trees-${times}`,
      files: () => treeDataset({ seed: 1, taxa, trees }),
      args: ['taxa', '--tree', 'trees.nwk', '--size', '10'],
      timeLimit: READ_ONLY,
    },
    {
      ...landscape,
      name: `reading areas, writing the model: ${extent}`,
      args: [...BOUNDARY_ARGS, '--write-model', 'model.mps'],
      timeLimit: READ_ONLY,
    },
    { ...landscape, name: `solving areas: ${extent}`, args: BOUNDARY_ARGS, timeLimit: quick ? 2 : 12 * times },
  ];
}

/** The data is made when it is first needed, so that a resumed section does not wait for it. */
function trialOf({ name, folder, files, args, timeLimit }: Task, scratch: string): CaseTrial {
  const cwd = join(scratch, folder);
  const trial = commandTrial({ name, args, cwd }, 'auto', 'full', timeLimit);
  return {
    ...trial,
    run(signal) {
      if (!existsSync(cwd)) writeFiles(cwd, files());
      return trial.run(signal);
    },
  };
}

const growth = (large: number | null, small: number | null | undefined): string =>
  large && small ? `${rough(large / small)}×` : NOTHING;

function cellsOf(row: BenchRow, before: BenchRow | undefined): string[] {
  const [task, size] = row.problem.split(': ');
  const small = before?.problem.startsWith(task) && ![before, row].some(({ error }) => error) ? before : undefined;
  const solves = row.timeLimit > READ_ONLY;
  const timeIsSet = solves && !row.solved;
  return [
    ...[task, size, rough(row.seconds), exact(row.peakMegabytes)],
    row.error ? 'failed' : solves ? percent(row.gap) : NOTHING,
    timeIsSet ? NOTHING : growth(row.seconds, small?.seconds),
    growth(row.peakMegabytes, small?.peakMegabytes),
  ];
}

export const scale: Section = {
  name: 'scale',
  repeats: 1,
  simulated: true,
  trials({ quick, scratch }) {
    const large = tasksAt(10, quick);
    return tasksAt(1, quick).flatMap((small, at) => [small, large[at]].map((task) => trialOf(task, scratch)));
  },
  render: (rows) =>
    table(
      ['task', 'size', 'seconds', 'peak MB', 'gap', 'growth in time', 'growth in memory'],
      rows.map((row, at) => cellsOf(row, rows[at - 1])),
    ),
};
