import Flatbush from 'flatbush';
import type { Polygon } from './geography.js';
import { boxOf, passesEast, ringHolds } from './rings.js';

type Holds = (x: number, y: number) => boolean;

/** Polygons with more points than this get an index of their edges. */
const FEW_POINTS = 64;

/** Steps that carry a point on the outer edge of the map into a unit, as shares of the map's coordinates. */
const NUDGES = [
  [0, 0],
  [-1e-12, 0],
  [0, -1e-12],
  [-1e-12, -1e-12],
  [1e-12, 1e-12],
];

/** Finds the units that hold a point. One on a shared border falls in the unit to its east or north. */
export function unitLocator(shapes: readonly (readonly Polygon[])[]): (x: number, y: number) => number[] {
  const parts = shapes.flatMap((polygons, unit) => polygons.map((polygon) => ({ unit, polygon })));
  const index = new Flatbush(parts.length);
  for (const { polygon } of parts) index.add(...boxOf(polygon[0]));
  index.finish();
  const tests = new Array<Holds | undefined>(parts.length);
  const scale = Math.max(...[index.minX, index.minY, index.maxX, index.maxY].map(Math.abs));
  return (x, y) => {
    const near = index.search(x, y, x, y);
    for (const [east, north] of NUDGES) {
      const found = near.filter((part) =>
        (tests[part] ??= testOf(parts[part].polygon))(x + east * scale, y + north * scale),
      );
      if (found.length > 0) return [...new Set(found.map((part) => parts[part].unit))];
    }
    return [];
  };
}

function testOf(polygon: Polygon): Holds {
  if (polygon.reduce((count, ring) => count + ring.length, 0) <= FEW_POINTS) {
    return (x, y) => polygon.reduce((inside, ring) => inside !== ringHolds(ring, x, y), false);
  }
  const edges = polygon.flatMap((ring) => ring.slice(1).map((end, at) => [ring[at], end]));
  const index = new Flatbush(edges.length);
  for (const edge of edges) index.add(...boxOf(edge));
  index.finish();
  return (x, y) =>
    index.search(x, y, Infinity, y, (at) => passesEast(edges[at][0], edges[at][1], x, y)).length % 2 === 1;
}
