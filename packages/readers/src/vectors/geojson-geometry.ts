import type { Polygon, Ring } from '../geometry/geography.js';
import type { Feature } from '../geometry/layer.js';
import { closed, LARGEST_COORDINATE } from '../geometry/rings.js';

export type Fail = (cause: string) => never;

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const isCoordinate = (value: unknown): boolean => typeof value === 'number' && Math.abs(value) < LARGEST_COORDINATE;

const isPosition = (value: unknown): value is number[] =>
  Array.isArray(value) && isCoordinate(value[0]) && isCoordinate(value[1]);

/** Checks a GeoJSON geometry and gives its polygons or its point. */
export function shapeOf(geometry: unknown, fail: Fail): Pick<Feature, 'polygons' | 'point' | 'points'> {
  if (geometry === null || geometry === undefined) return { polygons: [] };
  if (!isObject(geometry) || typeof geometry.type !== 'string') return fail('has a geometry with no type.');
  const { type, coordinates, geometries } = geometry;
  if (type === 'Point' || type === 'MultiPoint') {
    // An empty point is written as an empty list, or as nulls.
    const points = (type === 'Point' ? [coordinates] : listOf(coordinates, fail))
      .filter((position) => !Array.isArray(position) || position.some((value) => value !== null))
      .map((position) =>
        isPosition(position)
          ? ([position[0], position[1]] as const)
          : fail('has a point that is not a pair of numbers.'),
      );
    return points.length > 1 ? { polygons: [], points } : { polygons: [], point: points[0] };
  }
  if (type === 'GeometryCollection') {
    // Clipping leaves stray lines and points beside the polygons; they have no area.
    return { polygons: listOf(geometries, fail).flatMap((part) => (isObject(part) && polygonsOf(part, fail)) || []) };
  }
  return { polygons: polygonsOf(geometry, fail) ?? fail(`is a ${type}. Only polygons and points are read.`) };
}

function polygonsOf({ type, coordinates }: Record<string, unknown>, fail: Fail): Polygon[] | undefined {
  if (type !== 'Polygon' && type !== 'MultiPolygon') return undefined;
  return (type === 'Polygon' ? [coordinates] : listOf(coordinates, fail))
    .map((rings) => listOf(rings, fail).flatMap((ring) => (listOf(ring, fail).length ? [ringOf(ring, fail)] : [])))
    .filter((polygon) => polygon.length > 0);
}

function ringOf(ring: unknown, fail: Fail): Ring {
  const points = listOf(ring, fail);
  if (!points.every(isPosition)) return fail('has a ring whose points are not all pairs of numbers.');
  if (points.length < 3) return fail('has a ring of fewer than three points. Repair the geometry.');
  return closed(points.map((point) => (point.length === 2 ? point : point.slice(0, 2))));
}

const listOf = (value: unknown, fail: Fail): unknown[] =>
  Array.isArray(value) ? value : fail('has coordinates that are not nested as its geometry type needs.');
