export { searchAmounts } from '../amounts/search.js';
export { solveGreedily } from '../old/greedy-tree.js';
export { search, type SearchPlan } from '../old/plan.js';
export { Root } from '../old/root.js';
export { searchWhole } from '../old/whole-search.js';
export { openSearch } from '../state/open.js';
export { SearchState } from '../state/state.js';
export { withoutIdleUnits } from '../state/tidy.js';
