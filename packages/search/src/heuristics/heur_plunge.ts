import { markedIn } from '@splitdiv/core/internal/util';
import { fractionalUnits } from '../loop/levels.js';
import type { Context, NodeHeuristic } from '../loop/plugin.js';
import { selectionOf } from '../remainder/remainder.js';

/** Of a search's work. */
const SHARE = 0.15;
/** With fewer, the tree's own dives end soon enough. */
const FEWEST_FRACTIONAL = 40;

/** The work that plunges have taken beyond their share. */
export const overdrawn = ({ plunging = 0, work }: Context): number => plunging - SHARE * work;

/** Finds a good selection long before the tree does, so that units are fixed against it. Demands would foil it. */
export const plungeNowAndThen: NodeHeuristic = function* ({ rest, level, decided, plunge }, context) {
  const before = context.work;
  if (!plunge || overdrawn(context) > 0 || rest.demands.some(({ isCut }) => !isCut)) return false;
  if (fractionalUnits(level, decided).length < FEWEST_FRACTIONAL) return false;
  const chosen = markedIn((yield* plunge()).map(Math.round));
  context.plunging = (context.plunging ?? 0) + context.work - before;
  return context.seeker.offer(selectionOf(rest, chosen));
};
