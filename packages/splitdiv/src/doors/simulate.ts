export { distance, outlinedGrid, randomCosts, squareGrid, type Point } from '../simulate/grid.js';
export { randomRanges, type Range } from '../simulate/ranges.js';
export { logNormal, shuffled } from '../simulate/sampling.js';
export {
  areaLines,
  boundaryLines,
  geoJsonLines,
  occurrenceLines,
  tableLines,
  webLines,
} from '../simulate/table-files.js';
export { newick, newickLines, nexusLines } from '../simulate/tree-files.js';
export { bootstrapTrees, perturbTree, randomTree } from '../simulate/trees.js';
export { randomWeb } from '../simulate/webs.js';
