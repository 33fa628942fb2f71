import { marksAt } from '@splitdiv/core/internal/util';
import { branchOnUnit } from '../loop/children.js';
import { fractionalUnits } from '../loop/levels.js';
import type { BranchingRule } from '../loop/plugin.js';
import { demandLists } from '../remainder/remainder.js';
import { tryBothWays } from './trials.js';

const MOST_IDLE_TRIALS = 3;

/** A unit in no demand is fractional only because it takes up the room that others leave. */
const PREFERENCE_FOR_DEMANDS = 30;

/** Picks the unit whose two branches lower the bound most. Earlier trials rank the units; the best few are tried. */
export const branchByTrials: BranchingRule = function* (node, context) {
  const { rest, level, trial } = node;
  const { history } = context;
  const { surplus } = node.proof;
  if (!trial) return undefined;
  const scoreOf = (falls: readonly number[]): number => (1e-3 * surplus + falls[0]) * (1e-3 * surplus + falls[1]);
  const expected = (unit: number): number =>
    history.isKnown(rest.units[unit])
      ? scoreOf([0, 1].map((value) => history.expected(rest.units[unit], value, level[unit])))
      : Number.MAX_VALUE * level[unit] * (1 - level[unit]);
  const candidates = fractionalUnits(level, node.decided).sort((a, b) => expected(b) - expected(a));
  const inDemand = marksAt(demandLists(rest.demands).items, level.length);
  let best: number | undefined;
  let highest = -1;
  let idle = 0;
  for (const unit of candidates) {
    const isKnown = history.isKnown(rest.units[unit]);
    const falls = yield* tryBothWays(unit, trial, node, context);
    if (Math.max(...falls) >= node.proof.surplus) return branchOnUnit(node, context, unit);
    const score = scoreOf(falls) * (inDemand[unit] ? PREFERENCE_FOR_DEMANDS : 1);
    if (score > highest) [best, highest, idle] = [unit, score, 0];
    else if (isKnown && ++idle >= MOST_IDLE_TRIALS) break;
  }
  return best === undefined ? undefined : branchOnUnit(node, context, best);
};
