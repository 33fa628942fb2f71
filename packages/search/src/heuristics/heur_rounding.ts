import { markedIn } from '@splitdiv/core/internal/util';
import type { NodeHeuristic } from '../loop/plugin.js';
import { selectionOf, worthOf } from '../remainder/remainder.js';

/** Offers the relaxation's choice rounded, and the whole choice that its prices favour within the budget. */
export const offerRounded: NodeHeuristic = ({ rest, proof, level }, { seeker }) => {
  const { cheap } = proof.pricing;
  return [markedIn(level.map(Math.round)), cheap.chosen.subarray(0, cheap.count)].some(
    (chosen) => worthOf(rest, chosen) >= proof.subproblem.aim.floor && seeker.offer(selectionOf(rest, chosen)),
  );
};
