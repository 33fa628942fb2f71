import { fractionalUnits } from '../loop/levels.js';
import type { BranchingRule } from '../loop/plugin.js';
import { chooseAmong } from './branch_pseudo-cost.js';

const TRIALS = 6;

/**
 * Prefers the units that few others resemble in cost. On a grid they are the part cells, and once they are fixed a cut
 * rounds up the number of whole ones, a gain that trying out a branch does not show.
 */
export const branchOnUnusual: BranchingRule = (node, context) => {
  const { cost } = node.rest;
  const order = [...cost.keys()].sort((a, b) => cost[a] - cost[b]);
  const crowd = Math.max(4, Math.ceil(order.length / 10));
  const isCommon = new Uint8Array(order.length);
  for (let from = 0, to = crowd - 1; to < order.length; from++, to++) {
    if (cost[order[to]] - cost[order[from]] > 0.005 * Math.abs(cost[order[to]])) continue;
    for (let at = from; at <= to; at++) isCommon[order[at]] = 1;
  }
  const fractional = fractionalUnits(node.level, node.decided);
  const unusual = fractional.filter((unit) => !isCommon[unit]);
  return chooseAmong(unusual.length > 0 ? unusual : fractional, TRIALS, node, context);
};
