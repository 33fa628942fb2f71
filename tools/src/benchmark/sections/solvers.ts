import { availableSolvers } from 'splitdiv/internal/bench';
import type { BenchRow } from 'splitdiv/internal/options';
import { solvingCases } from '../harness/cases.js';
import { distinct, provedCount, rough, rowWhere, table, timeCell } from '../harness/markdown.js';
import { commandTrial, type Case, type Section } from '../harness/section.js';

const MOST_CASES = 12;

/** Cases that all solvers find trivial, or that none can finish, tell them apart least. */
function telling(cases: readonly Case[]): Case[] {
  const guided = cases.filter(({ plainModelSeconds: guide }) => typeof guide === 'number' && guide > 2);
  const middling = guided.length > 0 ? guided : cases;
  const count = Math.min(MOST_CASES, middling.length);
  return Array.from({ length: count }, (_, at) => middling[Math.floor((at * middling.length) / count)]);
}

const TOTALS: Readonly<Record<string, (rows: readonly BenchRow[]) => string>> = {
  proved: provedCount,
  'seconds in all': (rows) => rough(rows.reduce((sum, { seconds }) => sum + seconds, 0)),
  'most memory, MB': (rows) => String(Math.max(...rows.map(({ peakMegabytes }) => peakMegabytes ?? 0))),
};

export const solvers: Section = {
  name: 'solvers',
  repeats: 1,
  async trials(context) {
    const names = await availableSolvers();
    return telling(solvingCases(context)).flatMap((given) =>
      names.map((name) => commandTrial(given, name, 'presolve', 20)),
    );
  },
  render(rows) {
    const names = distinct(rows, 'solver');
    const times = distinct(rows, 'problem').map((problem) => {
      const own = names.map((solver) => rowWhere(rows, { problem, solver }));
      const needsNoSolver = own.every((row) => row?.provedBy && row.provedBy !== 'solver');
      return [needsNoSolver ? `${problem} †` : problem, ...own.map(timeCell)];
    });
    const totals = Object.entries(TOTALS).map(([label, total]) => [
      `**${label}**`,
      ...names.map((name) => total(rows.filter(({ solver }) => solver === name))),
    ]);
    return table(['case, seconds', ...names], [...times, ...totals]);
  },
};
