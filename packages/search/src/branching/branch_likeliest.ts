import { FREE } from '@splitdiv/core/internal/problem';
import { branchOnUnit } from '../loop/children.js';
import type { BranchingRule } from '../loop/plugin.js';

/** Branches on the free unit that the relaxation takes most of. It always applies. */
export const branchOnLikeliest: BranchingRule = (node, context) => {
  const { level, decided } = node;
  const unit = level.reduce(
    (best, each, other) => (decided[other] === FREE && (best < 0 || each > level[best]) ? other : best),
    -1,
  );
  return branchOnUnit(node, context, unit);
};
