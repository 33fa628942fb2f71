// Whole data sets of any size, ready for `writeFiles`.
import { seededRandom, type Random } from '@splitdiv/core/internal/util';
import { randomCosts, squareGrid } from './grid.js';
import { randomRanges, type RangeOptions } from './ranges.js';
import { logNormal } from './sampling.js';
import { areaLines, boundaryLines, occurrenceLines, tableLines, webLines } from './table-files.js';
import { newickLines } from './tree-files.js';
import { bootstrapTrees, ladderTree, randomTree, type SimulatedTree } from './trees.js';
import { randomWeb, type WebOptions } from './webs.js';

/** The lines of each file, by name. They may be made as they are read, so read them once and in order. */
export type Files = Readonly<Record<string, Iterable<string>>>;

export interface TreeSetOptions {
  readonly seed: number;
  readonly taxa: number;
  /** More than 1 gives bootstrap-like replicates in place of the tree itself. */
  readonly trees?: number;
  readonly ladder?: boolean;
  readonly unrooted?: boolean;
}

function simulateTrees(options: TreeSetOptions): { random: Random; tree: SimulatedTree; files: Files } {
  const { seed, taxa, trees = 1, ladder, unrooted } = options;
  const random = seededRandom(seed);
  const tree = (ladder ? ladderTree : randomTree)(random, taxa);
  const written = trees > 1 ? bootstrapTrees(seededRandom(~seed), tree, trees) : [tree];
  return { random, tree, files: { 'trees.nwk': newickLines(written, { unrooted }) } };
}

export const taxonCostLines = (random: Random, { taxa }: SimulatedTree): Iterable<string> =>
  tableLines({ taxon: taxa, cost: taxa.map(() => Math.ceil(20 * logNormal(random, 0.7))) });

/** trees.nwk. */
export const treeDataset = (options: TreeSetOptions): Files => simulateTrees(options).files;

/** trees.nwk, occurrences.csv, areas.csv (with costs) and boundary.csv. */
export function areaDataset(options: TreeSetOptions & RangeOptions & { readonly areas: number }): Files {
  const { random, tree, files } = simulateTrees(options);
  const grid = squareGrid(options.areas);
  return {
    ...files,
    'occurrences.csv': occurrenceLines(grid, randomRanges(random, tree, grid, options)),
    'areas.csv': areaLines(grid, randomCosts(random, grid)),
    'boundary.csv': boundaryLines(grid),
  };
}

/** trees.nwk, foodweb.csv and costs.csv. */
export function webDataset(options: TreeSetOptions & WebOptions): Files {
  const { random, tree, files } = simulateTrees(options);
  return {
    ...files,
    'foodweb.csv': webLines(randomWeb(random, tree, options)),
    'costs.csv': taxonCostLines(random, tree),
  };
}
