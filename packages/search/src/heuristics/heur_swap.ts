import { markedIn } from '@splitdiv/core/internal/util';
import { LowestShare } from '../coverage/lowest-share.js';
import { isFractional, WHOLE } from '../loop/levels.js';
import type { NodeHeuristic } from '../loop/plugin.js';
import { Swapping } from '../moves/swapping.js';
import { selectionOf } from '../remainder/remainder.js';

const SHARE_OF_WORK = 0.15;

const takenIn = (level: Float64Array): number[] =>
  markedIn(level.map((each) => Number(each > WHOLE))).sort((a, b) => level[b] - level[a]);

/** Offers a relaxation that is whole. Now and then it rounds another, and raises its lowest share by swaps. */
export function swapFromRounded(): NodeHeuristic {
  let spent = 0;
  return function* ({ rest, level, plunge }, context) {
    const { seeker, work: before } = context;
    if (!level.some(isFractional)) return seeker.offer(selectionOf(rest, takenIn(level)));
    if (!(rest.coverage instanceof LowestShare) || spent > SHARE_OF_WORK * before) return false;
    // Rounding all at once would break a constraint.
    const start = plunge && seeker.problem.constraints.length > 0 ? yield* plunge() : level;
    const search = new Swapping(seeker, rest, rest.coverage);
    const isTaken = yield* search.improve(takenIn(start));
    context.work += search.work;
    spent += context.work - before;
    return isTaken;
  };
}
