export { solveGreedily } from '../plans/greedy-tree.js';
export { conclude } from '../state/conclude.js';
export { hasAmountTargets, openSearch } from '../state/open.js';
export type { SearchState } from '../state/state.js';
