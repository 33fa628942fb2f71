export { searchDiversity, type SearchPlan } from '../plans/diversity-plan.js';
export { Root } from '../plans/root.js';
export { searchTargets } from '../plans/target-plan.js';
