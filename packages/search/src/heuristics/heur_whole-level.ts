import { FREE } from '@splitdiv/core/internal/problem';
import { markedIn } from '@splitdiv/core/internal/util';
import { fractionalUnits } from '../loop/levels.js';
import type { NodeHeuristic } from '../loop/plugin.js';
import { selectionOf } from '../remainder/remainder.js';

/** Offers the relaxation's choice when it has no fraction. Rounding seldom meets targets, and a check is dear. */
export const offerWhole: NodeHeuristic = ({ rest, level, decided }, { seeker }) =>
  fractionalUnits(level, decided).length === 0 &&
  seeker.offer(
    selectionOf(rest, markedIn(decided.map((value, unit) => (value === FREE ? Math.round(level[unit]) : value)))),
  );
