import { markedIn, sumOf } from '@splitdiv/core/internal/util';
import { Plane } from '../bounds/plane.js';
import type { NodeHeuristic } from '../loop/plugin.js';
import { selectionOf } from '../remainder/remainder.js';

/** Offers as many units of highest level as the levels add up to. A plane there shows cheaply whether a check is worth it. */
export const offerTopLevels: NodeHeuristic = ({ rest, proof, level }, { seeker }) => {
  if (!rest.coverage) return false;
  const order = [...level.keys()].sort((a, b) => level[b] - level[a]);
  const whole = new Float64Array(level.length);
  for (const unit of order.slice(0, Math.round(sumOf(level)))) whole[unit] = 1;
  const chosen = markedIn(whole);
  const { height, slopes } = Plane.touching(rest.coverage, whole);
  const worth = chosen.reduce((sum, unit) => sum + slopes[unit], height);
  return worth >= proof.subproblem.aim.floor && seeker.offer(selectionOf(rest, chosen));
};
