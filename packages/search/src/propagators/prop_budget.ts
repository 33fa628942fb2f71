import { leastTotal } from '@splitdiv/core/internal/presolve';
import type { Propagator } from '../loop/plugin.js';

/** Decides the units that are too dear to choose or to leave out, and counts the most that fit under the ceiling. */
export const propagateBudget: Propagator = (propagation) => {
  const { costs } = propagation.rest;
  const { ceiling } = propagation.aim;
  if (ceiling === Infinity) return true;
  const least = leastTotal(costs);
  let left = ceiling - least + 2 * costs.drift * (Math.abs(ceiling) + Math.abs(least));
  if (left < 0) return false;
  const extra = costs.ifChosen.map((cost, unit) => cost - costs.ifLeft[unit]);
  for (let unit = 0; unit < extra.length; unit++)
    if (Math.abs(extra[unit]) > left && !propagation.force(unit, extra[unit] > 0 ? 0 : 1)) return false;
  extra.sort();
  let count = 0;
  while (count < extra.length && (left -= Math.max(extra[count], 0)) >= 0) count++;
  propagation.most = Math.min(propagation.most, count);
  return true;
};
