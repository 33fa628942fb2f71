import type { Problem } from '@splitdiv/core/internal/problem';
import { diversityFor } from './scale.js';
import type { SearchState, Seeker } from './state.js';

/** The state, with no interest in selections that are better by less than the share `gap`. */
export function withinGap(state: SearchState, gap: number): Seeker {
  const { problem, minimising } = state;
  const share = 1 - 0.999 * gap;
  return {
    problem,
    minimising,
    get cutoff() {
      if (!state.best || state.best.objective <= 0) return state.cutoff;
      const { objective } = state.best;
      return minimising ? Math.min(state.cutoff, objective * share) : Math.max(state.cutoff, objective / share);
    },
    get floor() {
      return minimising ? state.floor : diversityFor(problem, this.cutoff);
    },
    get ceiling() {
      return minimising ? this.cutoff : state.ceiling;
    },
    offer: (selection) => state.offer(selection),
  };
}

/** Wants any selection that costs no more than `cutoff`, whatever its diversity. */
export const costSeeker = (problem: Problem, cutoff: () => number, offer: Seeker['offer']): Seeker => ({
  problem,
  minimising: true,
  floor: 0,
  get cutoff() {
    return cutoff();
  },
  get ceiling() {
    return cutoff();
  },
  offer,
});
