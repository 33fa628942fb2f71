import { measureProcess, runOf } from 'splitdiv/internal/bench';
import { writeFiles } from 'splitdiv/internal/simulate/write';
import { rough, table } from '../harness/markdown.js';
import { commandTrial, type CaseTrial, type Section } from '../harness/section.js';

const NODE = 'Node';
const PROBLEMS = {
  '2 of 4 taxa': ['taxa', '--tree', 'tree.nwk', '--size', '2'],
  '1 of 3 areas': ['areas', '--tree', 'tree.nwk', '--occurrences', 'sites.csv', '--size', '1'],
};

/** Only a solved run is repeated, so a clean exit counts as one, with no objective to compare. */
const bareStart: CaseTrial['run'] = async (signal) => {
  const measured = await measureProcess({ command: [process.execPath, '-e', '0'], patience: 60 }, signal);
  const run = runOf(measured, undefined);
  return measured.ending === 'exit code 0' ? { ...run, status: 'optimal', error: null } : run;
};

export const startUp: Section = {
  name: 'start-up',
  repeats: 21,
  simulated: true,
  trials({ scratch }) {
    writeFiles(scratch, {
      'tree.nwk': ['((fox:4,owl:6):2,(hare:3,vole:2):1);'],
      'sites.csv': ['area,taxon\nheath,fox\nheath,hare\nwood,owl\nwood,vole\nfen,vole'],
    });
    return Object.entries(PROBLEMS).flatMap(([name, args]) => {
      const ours = commandTrial({ name, args, cwd: scratch }, 'auto', 'full', 60);
      return [ours, { ...ours, solver: NODE, run: bareStart }];
    });
  },
  render: (rows) =>
    table(
      ['problem', 'splitdiv, ms', '`node -e 0`, ms', 'ratio'],
      rows.flatMap(({ problem, solver, seconds }) => {
        const bare = rows.find((row) => row.problem === problem && row.solver === NODE)?.seconds;
        if (solver === NODE || bare === undefined) return [];
        return [[problem, rough(1000 * seconds), rough(1000 * bare), `${rough(seconds / bare)}×`]];
      }),
    ),
};
