import type { Problem } from '@splitdiv/core/internal/problem';
import type { Work } from '@splitdiv/core/internal/util';
import { hasCoverage } from '../coverage/measure.js';
import { hasCorridors } from '../remainder/landscape.js';
import { hasAmountTargets, hasOnlyAmountTargets } from '../state/restate.js';
import type { SearchState } from '../state/state.js';
import { openCoverage } from './coverage-plan.js';
import { searchDiversity, type SearchPlan } from './diversity-plan.js';
import { hasHeavyBorders, searchHeavyBorders } from './heavy-borders.js';
import { openLight, suitsLightSearch } from './light-plan.js';
import { offerFirst, Root } from './root.js';
import { openTargets } from './target-plan.js';
import { hasPlainShares, openWorstCase } from './worst-case-plan.js';

/** One of the built-in ways to search. */
export interface Method {
  /** Shown as progress. */
  readonly name: string;
  applies(state: SearchState, plan: SearchPlan): boolean;
  /** Whether it has no use for a second thread. Default: it has. */
  keepsToOneThread?(problem: Problem): boolean;
  /** Finds a first selection, for which a caller allows a moment even when the time is up. Returns the rest of the work. */
  open(state: SearchState, plan: SearchPlan): Work<Work | undefined>;
}

const targetMethod: Method = {
  name: 'meeting targets',
  applies: ({ problem }) => hasAmountTargets(problem) && !hasCorridors(problem),
  keepsToOneThread: () => true,
  open: (state, { branching }) => openTargets(state, { branching: branching !== 'none' }),
};

const borderMethod: Method = {
  name: 'searching',
  applies: ({ problem }, { branching }) => branching !== 'none' && hasHeavyBorders(problem) && !hasCorridors(problem),
  *open(state) {
    yield* offerFirst(state);
    return searchHeavyBorders(state);
  },
};

const lightMethod: Method = {
  name: 'searching',
  applies: ({ problem }, { branching }) => branching !== 'none' && suitsLightSearch(problem),
  open: (state, { gap }) => openLight(state, gap),
};

/** It takes any problem, and an exhaustive plan makes it go on until it has a proof. */
export const generalMethod: Method = {
  name: 'searching',
  applies: ({ problem }, { branching }) =>
    branching === 'exhaustive' ||
    hasCoverage(problem) ||
    hasPlainShares(problem) ||
    (problem.goal.kind !== 'worst-case' && !hasOnlyAmountTargets(problem)),
  keepsToOneThread: hasCoverage,
  *open(state, plan) {
    if (hasCoverage(state.problem)) return yield* openCoverage(state, plan);
    if (hasPlainShares(state.problem)) return yield* openWorstCase(state, plan);
    return searchDiversity(state, yield* Root.open(state), plan);
  },
};

/** They run in this order on the same state, until it is proved. */
export const METHODS: readonly Method[] = [targetMethod, borderMethod, lightMethod, generalMethod];
