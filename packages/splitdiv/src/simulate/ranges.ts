import { upTo, type Random } from '@splitdiv/core/internal/util';
import { distance, type Grid, type Point } from './grid.js';
import { exponential, logNormal, pick, takeRandom, weightedSampler } from './sampling.js';
import { evolve, type SimulatedTree } from './trees.js';

export interface Range {
  readonly taxon: string;
  readonly cells: readonly number[];
  /** Individuals in each of those cells. */
  readonly abundances: readonly number[];
}

export interface RangeOptions {
  /** Where ranges tend to be centred. Default: five random places. */
  readonly hotSpots?: readonly Point[];
  /** The most cells in a range. Default: half the grid, or 20 × its side if that is less. */
  readonly widestRange?: number;
}

/** The share of the cells inside a range from which the taxon is absent. */
const PATCHINESS = 0.15;
/** How often a lineage leaves its ancestor's region, on a branch of average length. */
const JUMP_RATE = 0.35;

function hotSpotSampler(random: Random, grid: Grid, hotSpots: readonly Point[]): () => number {
  const reach = 0.12 * Math.sqrt(grid.cells.length) * grid.step;
  const appeal = grid.cells.map(({ centre }) =>
    hotSpots.reduce((sum, spot) => sum + Math.exp(-distance(centre, spot) / reach), 0.02),
  );
  return weightedSampler(random, appeal);
}

function wander(random: Random, { neighbours }: Grid, start: number, steps: number): number {
  let cell = start;
  for (let step = 0; step < steps && neighbours[cell].length > 0; step++) cell = pick(random, neighbours[cell]);
  return cell;
}

/** Spreads from a centre across random parts of the edge, which gives a ragged blob. */
function spread(random: Random, { neighbours }: Grid, centre: number, size: number): number[] {
  const cells: number[] = [];
  const reached = new Set([centre]);
  const edge = [centre];
  while (cells.length < size && edge.length > 0) {
    const cell = takeRandom(random, edge);
    if (cell === centre || random() >= PATCHINESS) cells.push(cell);
    for (const next of neighbours[cell]) {
      if (!reached.has(next)) edge.push(next);
      reached.add(next);
    }
  }
  return cells;
}

/** A range for each taxon. Sizes are log-uniform, so most are narrow, and relatives tend to live near each other. */
export function randomRanges(random: Random, tree: SimulatedTree, grid: Grid, options: RangeOptions = {}): Range[] {
  const side = Math.sqrt(grid.cells.length);
  const widest = options.widestRange ?? Math.min(grid.cells.length / 2, 20 * side);
  const hotSpots = options.hotSpots ?? upTo(5).map(() => pick(random, grid.cells).centre);
  const newRegion = hotSpotSampler(random, grid, hotSpots);
  const centres = evolve(tree, newRegion(), (cell, time) =>
    exponential(random) < JUMP_RATE * time ? newRegion() : wander(random, grid, cell, 0.2 * side * time),
  );
  return tree.taxa.map((taxon, index) => {
    const size = Math.floor(Math.exp(random() * Math.log(widest + 1)));
    const cells = spread(random, grid, centres[index], Math.max(1, size));
    const peak = 60 * logNormal(random, 1);
    const abundances = cells.map((_, rank) => Math.ceil(peak * (1 - rank / cells.length) * logNormal(random, 0.6)));
    return { taxon, cells, abundances };
  });
}
