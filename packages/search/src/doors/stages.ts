export { searchDiversity, type SearchPlan } from '../plans/diversity-plan.js';
export { solveGreedily } from '../plans/greedy-tree.js';
export { Root } from '../plans/root.js';
export { hasAmountTargets, searchTargets } from '../plans/target-plan.js';
export { conclude } from '../state/conclude.js';
export { openSearch } from '../state/open.js';
export type { SearchState } from '../state/state.js';
