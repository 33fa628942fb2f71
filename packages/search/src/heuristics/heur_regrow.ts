import { markedIn } from '@splitdiv/core/internal/util';
import type { NodeHeuristic } from '../loop/plugin.js';
import { Regrowth } from '../moves/regrowth.js';

/** Makes a connected selection of the units that the relaxation takes most of. */
export const regrowRounded: NodeHeuristic = function* ({ rest, level, depth }, { seeker }) {
  const regrowth = new Regrowth(seeker, rest, depth);
  for (const least of [0.7, 0.3]) yield* regrowth.startFrom(markedIn(level.map((share) => Number(share > least))));
  return regrowth.hasImproved;
};
