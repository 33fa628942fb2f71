export {
  costTerms,
  leastTotal,
  linearCosts,
  marginalCosts,
  pricedNeighbours,
  settleCosts,
  totalOf,
  type Borders,
  type CostTerms,
} from '../presolve/cost-terms.js';
export { buildCover } from '../presolve/cover.js';
export { RowPool } from '../presolve/row-pool.js';
export { tightenRow } from '../presolve/tighten-row.js';
