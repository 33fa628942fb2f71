import { Growing } from '@splitdiv/core/internal/util';
import type { Polygon } from './geography.js';

/** The straight pieces of every ring. Edge e runs from (x[2e], y[2e]) to (x[2e + 1], y[2e + 1]). */
export interface Edges {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly unit: Int32Array;
}

const EARTH_RADIUS_KM = 6371.0088;
const RADIANS = Math.PI / 180;

/** In longitude and latitude each edge is moved by whole turns, so that the two sides of the 180th meridian meet. */
export function edgesOf(shapes: readonly (readonly Polygon[])[], lonLat: boolean): Edges {
  const [x, y, owner] = [Growing.reals(), Growing.reals(), Growing.integers()];
  shapes.forEach((polygons, unit) => {
    for (const ring of polygons.flat()) {
      for (let at = 1; at < ring.length; at++) {
        const [a, b] = [ring[at - 1], ring[at]];
        if (a[0] === b[0] && a[1] === b[1]) continue;
        const turn = lonLat ? 360 * Math.floor(((a[0] + b[0]) / 2 + 180 + 1e-6) / 360) : 0;
        x.push(a[0] - turn);
        x.push(b[0] - turn);
        y.push(a[1]);
        y.push(b[1]);
        owner.push(unit);
      }
    }
  });
  return { x: x.toArray(), y: y.toArray(), unit: owner.toArray() };
}

/** The length of an edge between two fractions of the way along it. */
export type Ruler = (edges: Edges, edge: number, from: number, to: number) => number;

export const planeLength: Ruler = ({ x, y }, edge, from, to) =>
  Math.hypot(x[2 * edge + 1] - x[2 * edge], y[2 * edge + 1] - y[2 * edge]) * (to - from);

/**
 * Kilometres along a line that is straight in longitude and latitude, as GeoJSON draws it. Unlike a great circle,
 * it is as long as its pieces together, so borders add up at T-junctions. Uses two-point Gauss quadrature.
 */
export const sphereLength: Ruler = ({ x, y }, edge, from, to) => {
  const east = (x[2 * edge + 1] - x[2 * edge]) * (to - from);
  const rise = y[2 * edge + 1] - y[2 * edge];
  const [south, north] = [y[2 * edge] + rise * from, rise * (to - from)];
  const steps = Math.max(1, Math.ceil(Math.abs(north)));
  const speed = (at: number): number => Math.hypot(north, east * Math.cos((south + (north * at) / steps) * RADIANS));
  let degrees = 0;
  for (let step = 0.5; step < steps; step++) degrees += speed(step - GAUSS_OFFSET) + speed(step + GAUSS_OFFSET);
  return (degrees / (2 * steps)) * RADIANS * EARTH_RADIUS_KM;
};

const GAUSS_OFFSET = 0.5 / Math.sqrt(3);

/** A stretch of an edge, as fractions of the way along it. */
export type Stretch = readonly [number, number];

/** The stretch of `edge` along which `other` runs the opposite way, no further off than `tolerance`. */
export function facingStretch({ x, y }: Edges, edge: number, other: number, tolerance: number): Stretch | undefined {
  const [dx, dy] = [x[2 * edge + 1] - x[2 * edge], y[2 * edge + 1] - y[2 * edge]];
  const [startX, startY] = [x[2 * other + 1] - x[2 * edge], y[2 * other + 1] - y[2 * edge]];
  const [endX, endY] = [x[2 * other] - x[2 * edge], y[2 * other] - y[2 * edge]];
  const squared = dx * dx + dy * dy;
  const [start, end] = [(startX * dx + startY * dy) / squared, (endX * dx + endY * dy) / squared];
  const [from, to] = [Math.max(0, start), Math.min(1, end)];
  if (!(from < to)) return undefined;
  const [startOff, endOff] = [startX * dy - startY * dx, endX * dy - endY * dx];
  const isNear = (at: number): boolean =>
    Math.abs(startOff + ((endOff - startOff) * (at - start)) / (end - start)) <= tolerance * Math.sqrt(squared);
  return isNear(from) && isNear(to) ? [from, to] : undefined;
}

/** Whether two edges have the very same ends, the same way round or reversed. */
export function sameEnds({ x, y }: Edges, edge: number, other: number, reversed: boolean): boolean {
  const [start, end] = reversed ? [2 * other + 1, 2 * other] : [2 * other, 2 * other + 1];
  return (
    x[2 * edge] === x[start] && y[2 * edge] === y[start] && x[2 * edge + 1] === x[end] && y[2 * edge + 1] === y[end]
  );
}
