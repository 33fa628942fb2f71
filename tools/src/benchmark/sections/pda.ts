import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { prepareHere, type BenchProblem } from 'splitdiv/internal/bench';
import { argsOf } from '../harness/cases.js';
import { exact, table, timeCell } from '../harness/markdown.js';
import { pdaInputs } from '../harness/pda-inputs.js';
import { pdaProblems } from '../harness/pda-problems.js';
import { runPda } from '../harness/pda-run.js';
import { missingProgram } from '../harness/programs.js';
import { commandTrial, type CaseTrial, type Context, type Section } from '../harness/section.js';
import { pairsOf, speedUpCell, speedUpSummary } from '../harness/speed-ups.js';

async function bothSides({ name, request }: BenchProblem, context: Context): Promise<CaseTrial[]> {
  const { dataset, points } = await prepareHere(request);
  const inputs = pdaInputs(dataset, points[0]);
  const ours = commandTrial({ name, args: argsOf(request) }, 'cbc', 'full', context.cap);
  return [ours, { ...ours, solver: 'PDA', run: (signal) => runPda(inputs, context, signal) }];
}

export const pda: Section = {
  name: 'pda',
  repeats: 3,
  // PDA rounds the weights in its model to six digits.
  tolerance: 1e-5,
  obstacle: ({ standIn }) =>
    missingProgram('iqtree2') ??
    missingProgram('cbc') ??
    (existsSync(join(standIn, 'gurobi_cl')) ? undefined : `${standIn} has no gurobi_cl (see --stand-in)`),
  async trials(context) {
    const problems = await pdaProblems(context);
    return (await Promise.all(problems.map((problem) => bothSides(problem, context)))).flat();
  },
  render(rows) {
    const pairs = pairsOf(rows, { solver: 'cbc' }, { solver: 'PDA' });
    const cells = pairs.map((pair) => {
      const sides = [pair.theirs, pair.ours];
      return [pair.problem, ...sides.map(timeCell), speedUpCell(pair), ...sides.map((row) => exact(row?.objective))];
    });
    return [
      ...table(['problem', 'PDA, s', 'splitdiv, s', 'speed-up', "PDA's objective", "splitdiv's objective"], cells),
      '',
      speedUpSummary(pairs, pairs, 'problems'),
    ];
  },
};
