import type { Polygon, Ring } from './geography.js';

/** Far beyond any map, and small enough for areas and lengths to stay finite. */
export const LARGEST_COORDINATE = 1e15;

/** Least x, least y, greatest x, greatest y. */
export type Box = readonly [number, number, number, number];

export function boxOf(points: Iterable<readonly number[]>): Box {
  let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const point of points) {
    west = Math.min(west, point[0]);
    south = Math.min(south, point[1]);
    east = Math.max(east, point[0]);
    north = Math.max(north, point[1]);
  }
  return [west, south, east, north];
}

/** The corners of every outline's box: enough to find the box round them all. */
export function* outlineCorners(shapes: readonly (readonly Polygon[])[]): Generator<readonly number[]> {
  for (const polygons of shapes) {
    for (const [outline] of polygons) {
      const [west, south, east, north] = boxOf(outline);
      yield [west, south];
      yield [east, north];
    }
  }
}

/** Longitudes may run from 0 to 360, and the cells of a world grid may overhang the poles a little. */
export const fitsDegrees = ([west, south, east, north]: Box): boolean =>
  west >= -361 && east <= 361 && south >= -91 && north <= 91;

/** Positive for an anticlockwise ring. */
export function signedArea(ring: Ring): number {
  const [x, y] = ring[0];
  let twice = 0;
  for (let at = 2; at < ring.length; at++) {
    twice += (ring[at - 1][0] - x) * (ring[at][1] - y) - (ring[at][0] - x) * (ring[at - 1][1] - y);
  }
  return twice / 2;
}

export function closed(ring: Ring): Ring {
  const [first, last] = [ring[0], ring[ring.length - 1]];
  return first[0] === last[0] && first[1] === last[1] ? ring : [...ring, first];
}

/** Winds the outline anticlockwise and the holes clockwise, which puts the inside on the left of every edge. */
export const oriented = (polygon: Polygon): Polygon =>
  polygon.map((ring, index) => (signedArea(ring) > 0 === (index === 0) ? ring : ring.toReversed()));

/** A step in longitude above this goes the short way round, unless it spans the whole world. */
const WRAPPING_STEP = 270;

/** Redraws a polygon that steps across the 180th meridian with longitudes above 180. */
export function unwrapped(polygon: Polygon): Polygon {
  const [outline] = polygon;
  let wraps = 0;
  for (let at = 1; at < outline.length; at++) {
    const step = Math.abs(outline[at][0] - outline[at - 1][0]);
    if (step > WRAPPING_STEP && step < 360) wraps++;
  }
  if (wraps === 0) return polygon;
  const moved = polygon.map((ring) => ring.map(([x, y]) => [x < 0 ? x + 360 : x, y]));
  const [west, , east] = boxOf(moved[0]);
  return east - west < 180 ? moved : polygon;
}

/**
 * Whether the edge from a to b passes east of the point. Both owners of a shared edge get the same answer,
 * so a point on it falls in exactly one of them.
 */
export function passesEast(a: readonly number[], b: readonly number[], x: number, y: number): boolean {
  if (a[1] > y === b[1] > y) return false;
  const low = a[1] < b[1] ? a : b;
  const high = low === a ? b : a;
  return x < low[0] + ((high[0] - low[0]) * (y - low[1])) / (high[1] - low[1]);
}

export function ringHolds(ring: Ring, x: number, y: number): boolean {
  let inside = false;
  for (let at = 1; at < ring.length; at++) if (passesEast(ring[at - 1], ring[at], x, y)) inside = !inside;
  return inside;
}

/** A hole may touch its outline, so several of its edges vote. */
function liesIn(inner: Ring, outer: Ring): boolean {
  const stride = Math.ceil(inner.length / 7);
  let votes = 0;
  for (let at = 1; at < inner.length; at += stride) {
    const [a, b] = [inner[at - 1], inner[at]];
    votes += ringHolds(outer, (a[0] + b[0]) / 2, (a[1] + b[1]) / 2) ? 1 : -1;
  }
  return votes > 0;
}

/** Sorts loose rings into outlines and holes by which lies in which, whatever their winding. */
export function nested(rings: readonly Ring[]): Polygon[] {
  if (rings.length === 1) return [rings];
  const largestFirst = rings
    .map((ring) => ({ ring, area: Math.abs(signedArea(ring)), box: boxOf(ring) }))
    .sort((a, b) => b.area - a.area);
  const outlined = new Map<Ring, Ring[]>();
  largestFirst.forEach(({ ring, box }, index) => {
    let parent = index - 1;
    for (; parent >= 0; parent--) {
      const { box: outer, ring: outerRing } = largestFirst[parent];
      const boxed = outer[0] <= box[0] && outer[1] <= box[1] && outer[2] >= box[2] && outer[3] >= box[3];
      if (boxed && liesIn(ring, outerRing)) break;
    }
    const polygon = parent < 0 ? undefined : outlined.get(largestFirst[parent].ring);
    if (polygon) polygon.push(ring);
    else outlined.set(ring, [ring]);
  });
  return [...outlined.values()];
}

export function rectangle(west: number, south: number, east: number, north: number): Polygon {
  const start = [west, south];
  return [[start, [east, south], [east, north], [west, north], start]];
}
