import { Delaunay, median, min, polygonArea } from 'd3';
import type { Geography, Position } from '../view/data.js';
import type { Projection } from './projection.js';

/** Paths are written in whole fractions of a pixel, which is the shortest form. */
export const STEPS_PER_PIXEL = 10;
/** In pixels. It grows with the number of units beyond `CROWD`, which bounds the size of the page. */
const FINEST_DETAIL = 0.7;
const CROWD = 4000;

export interface Outline {
  readonly path: string;
  readonly centre: readonly [number, number];
  /** The longer side of its box, in pixels. */
  readonly size: number;
}

const inSteps = (pixels: number): number => Math.round(pixels * STEPS_PER_PIXEL);

export function circlePath([x, y]: readonly number[], radius: number): string {
  const r = inSteps(radius);
  return `M${inSteps(x) - r} ${inSteps(y)}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0z`;
}

/** Leaves out the corners that are too close to the one before to be seen. */
function ringPath(ring: readonly Position[], detail: number): string {
  let [x, y] = ring[0].map(inSteps);
  let path = `M${x} ${y}l0 0`;
  for (const corner of ring.slice(1, -1)) {
    const [dx, dy] = [inSteps(corner[0]) - x, inSteps(corner[1]) - y];
    if (ring.length > 7 && Math.hypot(dx, dy) < detail * STEPS_PER_PIXEL) continue;
    path += ` ${dx} ${dy}`;
    [x, y] = [x + dx, y + dy];
  }
  return `${path.replace('l0 0 ', 'l').replaceAll(' -', '-')}z`;
}

function boxOf(ring: readonly Position[]): Omit<Outline, 'path'> {
  let [left, right, top, bottom] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const [x, y] of ring)
    [left, right, top, bottom] = [Math.min(left, x), Math.max(right, x), Math.min(top, y), Math.max(bottom, y)];
  return { centre: [(left + right) / 2, (top + bottom) / 2], size: Math.max(right - left, bottom - top) };
}

/** The usual distance from a point to its nearest neighbour; infinite for a point alone. */
export function spacingOf(points: [number, number][]): number {
  const mesh = Delaunay.from(points);
  const nearest = points.map(([x, y], point) =>
    min(mesh.neighbors(point), (other) => points[other] && Math.hypot(points[other][0] - x, points[other][1] - y)),
  );
  return median(nearest) ?? Infinity;
}

/** Outlines turn as `circlePath` does and holes the other way, so units that overlap in one path leave no gap. */
function wound(ring: [number, number][], index: number): Position[] {
  return polygonArea(ring) > 0 === (index === 0) ? ring : ring.reverse();
}

/** By unit; undefined for one with no place. */
export function outlinesOf({ shapes, points = [] }: Geography, { place }: Projection): (Outline | undefined)[] {
  if (shapes) {
    const coarsest = FINEST_DETAIL * Math.max(1, shapes.length / CROWD);
    return shapes.map((polygons) => {
      const rings = polygons.flatMap((polygon) =>
        polygon
          .filter((ring) => ring.length > 0)
          .map((ring) => ring.map(place))
          .map(wound),
      );
      if (rings.length === 0) return undefined;
      const largest = rings.map(boxOf).reduce((most, box) => (box.size > most.size ? box : most));
      const detail = Math.min(coarsest, Math.max(FINEST_DETAIL, largest.size / 3));
      return { ...largest, path: rings.map((ring) => ringPath(ring, detail)).join('') };
    });
  }
  const placed = points.map((point) => point && place(point));
  // A grid's dots touch.
  const radius = Math.min(11, Math.max(1, spacingOf(placed.filter((point) => point !== undefined)) / 2));
  return placed.map((centre) => centre && { centre, size: 2 * radius, path: circlePath(centre, radius) });
}
