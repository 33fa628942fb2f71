import type { Problem } from '@splitdiv/core/internal/problem';
import type { Work } from '@splitdiv/core/internal/util';
import { hasCoverage } from '../coverage/measure.js';
import type { Node } from '../loop/plugin.js';
import { hasCorridors } from '../remainder/landscape.js';
import { countChosen, type Remainder } from '../remainder/remainder.js';
import { ANY_COUNT } from '../remainder/subproblem.js';
import type { Part, SearchState } from '../state/state.js';
import { FIRST_BRANCHING, isBlindTo, SHALLOW } from './diversity-plan.js';
import type { Method } from './methods.js';
import { Root } from './root.js';
import { Tree } from './tree.js';

/** Whether a part is a node of the plan for diversity, whose tree needs nothing from its root. */
export const isPlainNode = (problem: Problem, { counts }: Part): boolean =>
  counts !== undefined &&
  problem.goal.kind !== 'worst-case' &&
  !hasCoverage(problem) &&
  !hasCorridors(problem) &&
  !isBlindTo(problem);

function nodeOf({ fixed, bound, counts = ANY_COUNT }: Part, rest: Remainder): Node {
  const before = countChosen(rest.fixed);
  const decided = Int8Array.from(rest.units, (unit) => fixed[unit]);
  // Cuts are not saved, and only a root gets new ones.
  return { rest, decided, bound, counts: { fewest: counts.fewest - before, most: counts.most - before }, depth: 0 };
}

function* searchNodes(state: SearchState, parts: readonly Part[], gap: number): Work {
  // The root is never shrunk: what that fixes keeps some optimum, but perhaps none of those in the parts.
  const root = yield* Root.open(state);
  if (!root?.isFaithful) return;
  const tree = new Tree(state, root.rest, undefined, gap);
  const nodes = parts.map((part) => nodeOf(part, root.rest));
  tree.startFrom(nodes.toReversed());
  // A deep tree gets as much work as a fresh one does before a solver takes over.
  yield* tree.run(nodes.every(({ counts }) => counts.most <= SHALLOW) ? Infinity : 5 * FIRST_BRANCHING);
}

/** Branches on from saved nodes in one tree, the first first. The state may fix only units on which they all agree. */
export const savedTreeMethod = (parts: readonly Part[]): Method => ({
  name: 'searching',
  applies: () => true,
  // eslint-disable-next-line require-yield -- the saved selection is the first one
  *open(state, { gap }) {
    return searchNodes(state, parts, gap);
  },
});
