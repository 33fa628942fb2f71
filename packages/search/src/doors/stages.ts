export type { SearchPlan } from '../plans/diversity-plan.js';
export { generalMethod, METHODS, type Method } from '../plans/methods.js';
export { isPlainNode, savedTreeMethod } from '../plans/saved-tree.js';
export { hasPlainShares } from '../plans/worst-case-plan.js';
export { Ranking, type CurvePoint } from '../ranking/ranking.js';
export { Runner, type Errand } from '../plans/errand.js';
