import { seededRandom, type Random } from '@splitdiv/core/internal/util';
import {
  areaLines,
  bootstrapTrees,
  boundaryLines,
  distance,
  geoJsonLines,
  logNormal,
  newickLines,
  nexusLines,
  occurrenceLines,
  outlinedGrid,
  randomCosts,
  randomRanges,
  randomTree,
  tableLines,
  type Point,
  type Range,
} from 'splitdiv/internal/simulate';
import type { Files } from 'splitdiv/internal/simulate/write';

/** A belt of land round a cape, loosely after south-western Africa: down the coast, east, and back inland. */
// prettier-ignore
const OUTLINE: readonly Point[] = [
  [18.2, -31.0], [18.3, -32.4], [17.8, -32.8], [18.3, -33.6], [18.2, -34.3], [18.9, -34.3], [19.4, -34.7],
  [20.0, -34.9], [20.7, -34.45], [21.8, -34.45], [22.4, -34.05], [23.6, -34.05], [24.8, -34.25], [25.8, -34.05],
  [26.0, -33.5], [24.5, -33.2], [22.5, -33.1], [20.9, -33.0], [19.9, -32.6], [19.4, -31.7], [19.1, -31.0],
];
// prettier-ignore
const HOT_SPOTS: readonly Point[] = [[18.5, -34.0], [19.0, -34.2], [19.1, -32.5], [22.0, -33.6], [25.3, -33.8]];
/** The first and last lie on hot spots, so that people and plants compete for the same cells. */
// prettier-ignore
const TOWNS: readonly Point[] = [[18.6, -33.9], [22.5, -33.95], [25.55, -33.85]];
const TOWN_RADIUS = 0.33;

/** Narrow ranges tend to be threatened. */
function threatStatus(random: Random, { cells }: Range): string {
  const safety = cells.length * logNormal(random, 1);
  const limits = Object.entries({ CR: 0.6, EN: 1.3, VU: 2.5, NT: 4 });
  return limits.find(([, limit]) => safety < limit)?.[0] ?? 'LC';
}

/** A flora of the size of the Cape study by Chernomor et al. (2015). */
export function flora(seed = 1): Files {
  const random = seededRandom(seed);
  const tree = randomTree(random, 735);
  const grid = outlinedGrid(OUTLINE, 0.25);
  const ranges = randomRanges(random, tree, grid, { hotSpots: HOT_SPOTS });
  const urban = grid.cells.map(({ centre }) => Number(TOWNS.some((town) => distance(centre, town) < TOWN_RADIUS)));
  return {
    'tree.nwk': newickLines([tree]),
    'occurrences.csv': occurrenceLines(grid, ranges),
    'areas.csv': areaLines(grid, randomCosts(random, grid), { urban }),
    'boundary.csv': boundaryLines(grid),
    'cells.geojson': geoJsonLines(grid),
    'threat.csv': tableLines({ taxon: tree.taxa, status: ranges.map((range) => threatStatus(random, range)) }),
    'bootstrap.nex': nexusLines(tree.taxa, bootstrapTrees(random, tree, 100)),
  };
}
