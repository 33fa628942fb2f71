export { solveGreedily } from '../plans/greedy-tree.js';
export { conclude, verdictOf } from '../state/conclude.js';
export { openSearch } from '../state/open.js';
export { restated } from '../state/restate.js';
export type { Part, SearchState } from '../state/state.js';
export type { Crew, Helper } from '../state/crew.js';
export { gapBetween } from '../state/scale.js';
