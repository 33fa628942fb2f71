import { marxanCases } from '../harness/cases.js';
import { ANSWER_HEADER, answerCells, rough, table } from '../harness/markdown.js';
import { commandTrial, type Section } from '../harness/section.js';

export const marxan: Section = {
  name: 'marxan',
  repeats: 1,
  trials: (context) => marxanCases(context).map((given) => commandTrial(given, 'auto', 'full', 5)),
  render: (rows) =>
    table(
      ['project', 'seconds', ...ANSWER_HEADER],
      rows.map((row) => [row.problem, rough(row.seconds), ...answerCells(row)]),
    ),
};
