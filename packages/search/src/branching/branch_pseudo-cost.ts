import type { Work } from '@splitdiv/core/internal/util';
import { branchOnUnit } from '../loop/children.js';
import { fractionalUnits } from '../loop/levels.js';
import type { Bounded, BranchingRule, Context, Node } from '../loop/plugin.js';
import { tryBothWays } from './trials.js';

/** At each of the first depths, how many units are tried out even though their records are known. */
const TRIALS = [6, 2, 2];
const MOST_TRIALS = 40;

/** Picks the unit whose two branches promise to lower the surplus most. Only new units and shallow nodes get trials. */
export const branchByPseudoCosts: BranchingRule = (node, context) =>
  chooseAmong(fractionalUnits(node.level, node.decided), TRIALS[node.depth] ?? 0, node, context);

export function* chooseAmong(
  units: readonly number[],
  retried: number,
  node: Bounded,
  context: Context,
): Work<Node[] | undefined> {
  const { rest, level, trial, proof } = node;
  const { history } = context;
  if (!trial || units.length === 0) return undefined;
  const least = 1e-6 * Math.min(proof.surplus, Math.abs(node.bound));
  const expected = (unit: number, value: number): number => history.expected(rest.units[unit], value, level[unit]);
  const candidates = units
    .map((unit) => ({ unit, score: (least + expected(unit, 0)) * (least + expected(unit, 1)) }))
    .sort((a, b) => b.score - a.score);
  for (let rank = 0, trials = 0; rank < candidates.length && trials < MOST_TRIALS; rank++) {
    const { unit } = candidates[rank];
    if (history.isKnown(rest.units[unit]) && rank >= retried) continue;
    const falls = yield* tryBothWays(unit, trial, node, context);
    const closes = Math.max(...falls) >= proof.surplus;
    candidates[rank].score = closes ? Infinity : (least + falls[0]) * (least + falls[1]);
    trials += closes ? MOST_TRIALS : 1;
  }
  const { unit } = candidates.reduce((best, other) => (other.score > best.score ? other : best));
  return branchOnUnit(node, context, unit, expected(unit, 1) <= expected(unit, 0) ? 1 : 0);
}
