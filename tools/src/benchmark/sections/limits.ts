import { availableSolvers } from 'splitdiv/internal/bench';
import { areaDataset } from 'splitdiv/internal/simulate/datasets';
import { writeFiles } from 'splitdiv/internal/simulate/write';
import { BOUNDARY_ARGS } from '../harness/cases.js';
import { ANSWER_HEADER, answerCells, table } from '../harness/markdown.js';
import { commandTrial, type Section } from '../harness/section.js';

export const limits: Section = {
  name: 'limits',
  repeats: 1,
  simulated: true,
  async trials({ quick, scratch }) {
    writeFiles(scratch, areaDataset({ seed: 1, ...(quick ? { taxa: 200, areas: 100 } : { taxa: 1500, areas: 400 }) }));
    const given = { name: 'simulated-boundary', args: BOUNDARY_ARGS, cwd: scratch };
    return [...(await availableSolvers()), 'race'].map((solver) => commandTrial(given, solver, 'plain', 2));
  },
  render: (rows) =>
    table(
      ['solver', 'seconds', 'past the limit', ...ANSWER_HEADER],
      rows.map((row) => {
        const past = row.solved ? 'solved in time' : (row.seconds - row.timeLimit).toFixed(2);
        return [row.solver, row.seconds.toFixed(2), past, ...answerCells(row)];
      }),
    ),
};
