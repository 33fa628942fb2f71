import { solvingCases } from '../harness/cases.js';
import { ANSWER_HEADER, answerCells, NOTHING, provedCount, rough, table } from '../harness/markdown.js';
import { commandTrial, type Section } from '../harness/section.js';

export const wasm: Section = {
  name: 'wasm',
  repeats: 1,
  trials: (context) => solvingCases(context).map((given) => commandTrial(given, 'glpk.js', 'full', 60)),
  render: (rows) => [
    ...table(
      ['case', 'seconds', ...ANSWER_HEADER, 'proved by'],
      rows.map((row) => [row.problem, rough(row.seconds), ...answerCells(row), row.provedBy ?? NOTHING]),
    ),
    '',
    `Proved: ${provedCount(rows)}.`,
  ],
};
