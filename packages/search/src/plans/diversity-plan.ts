import { rulesOf, type Problem } from '@splitdiv/core/internal/problem';
import type { Work } from '@splitdiv/core/internal/util';
import { searchWhole } from '../heuristics/heur_whole-search.js';
import { hasCorridors } from '../remainder/landscape.js';
import { sizeOf } from '../remainder/remainder.js';
import type { SearchState } from '../state/state.js';
import { searchConnected } from './connected-plan.js';
import type { Root } from './root.js';

export interface SearchPlan {
  /** `limited` hands hard remainders on to a solver; `exhaustive` does not stop without a proof. */
  readonly branching: 'none' | 'limited' | 'exhaustive';
  readonly gap: number;
  /** Whether a time limit will end the search, so that it may go on improving what it cannot prove. */
  readonly timed: boolean;
}

/** Work is counted in entries visited, so that the same problem is always searched the same way. About a second. */
export const FIRST_BRANCHING = 5e8;

/** With no more units to choose than this, the search tree is shallow. */
export const SHALLOW = 80;

/** A free solver does not finish even the first relaxation of a remainder this large within minutes. */
const BEYOND_SOLVERS = 2e6;

/** The bounds know nothing of minimum amounts, and little of a constraint that only a full model expresses. */
export const isBlindTo = (problem: Problem): boolean =>
  problem.minimumAmounts !== undefined || rulesOf(problem).some((rule) => rule.complete && !rule.narrow);

/** Shrinks the problem, and solves it too unless a general solver is the better tool for what is left. */
export function* searchDiversity(state: SearchState, root: Root | undefined, plan: SearchPlan): Work {
  if (!root) return yield* searchWhole(state);
  const { problem } = state;
  if (hasCorridors(problem)) return yield* searchConnected(state, root, plan);
  const { branching, gap, timed } = plan;
  yield* root.shrink(1);
  // A large remainder may only want a better selection, which is quick to find among the units that the bound favours.
  if (!state.provedBy && (root.canDive || sizeOf(root.rest) > BEYOND_SOLVERS)) yield* root.shrink(2);
  if (state.provedBy || branching === 'none') return;
  if (isBlindTo(problem) && branching === 'limited') return yield* root.branch(FIRST_BRANCHING / 10, gap);
  const isShallow = (): boolean => root.room <= SHALLOW && root.isFaithful;
  for (let effort = 4; !isShallow() && sizeOf(root.rest) > BEYOND_SOLVERS && (timed || effort <= 16); effort *= 2) {
    yield* root.shrink(effort);
    if (state.provedBy) return;
  }
  yield* root.branch(FIRST_BRANCHING, gap);
  if (state.provedBy) return;
  yield* root.search(10);
  yield* root.branch(4 * FIRST_BRANCHING, gap);
  if (state.provedBy) return;
  if (branching === 'exhaustive' || isShallow()) yield* root.branch(Infinity, gap);
  else yield* root.shrink(4);
}
