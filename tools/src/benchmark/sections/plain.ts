import { solvingCases } from '../harness/cases.js';
import { NOTHING, rowWhere, table, timeCell } from '../harness/markdown.js';
import { missingProgram } from '../harness/programs.js';
import { commandTrial, type Section } from '../harness/section.js';
import { pairsOf, speedUpCell, speedUpSummary } from '../harness/speed-ups.js';

/** Below this, the time is mostly that of starting and reading. */
const SLOW_SECONDS = 2;
/** No speed-up is taken from this mode, so it need not run as long. */
const PRESOLVE_LIMIT = 20;

export const plain: Section = {
  name: 'plain',
  repeats: 3,
  obstacle: () => missingProgram('cbc'),
  trials: (context) =>
    solvingCases(context).flatMap((given) => [
      commandTrial(given, 'cbc', 'full', context.cap),
      commandTrial(given, 'cbc', 'presolve', Math.min(context.cap, PRESOLVE_LIMIT)),
      { ...commandTrial(given, 'cbc', 'plain', context.cap), capped: true },
    ]),
  render(rows) {
    const pairs = pairsOf(rows, { mode: 'full' }, { mode: 'plain' });
    const cells = pairs.map((pair) => {
      const { problem, ours, theirs } = pair;
      const times = [theirs, rowWhere(rows, { problem, mode: 'presolve' }), ours].map(timeCell);
      return [problem, ...times, speedUpCell(pair), ours?.provedBy ?? NOTHING];
    });
    const slow = pairs.filter(({ theirs }) => theirs && theirs.seconds > SLOW_SECONDS);
    const cap = rowWhere(rows, { mode: 'full' })?.timeLimit;
    return [
      ...table(['case', 'plain, s', 'presolve, s', 'full, s', 'speed-up', 'full is proved by'], cells),
      '',
      `The cap is ${cap} s. ${speedUpSummary(pairs, slow, `cases where plain takes over ${SLOW_SECONDS} s`)}`,
    ];
  },
};
