import { extent, scaleLinear, type ScaleLinear } from 'd3';
import type { Geography, Position } from '../view/data.js';

export interface Projection {
  readonly width: number;
  readonly height: number;
  readonly x: ScaleLinear<number, number>;
  readonly y: ScaleLinear<number, number>;
  readonly place: (position: Position) => [number, number];
}

function* positionsOf({ shapes, points = [] }: Geography): Generator<Position> {
  if (shapes) for (const polygons of shapes) for (const [outline = []] of polygons) yield* outline;
  else for (const point of points) if (point) yield point;
}

/** NaN where nothing has a place. */
const rangeOf = (geography: Geography, valueOf: (position: Position) => number): number[] =>
  extent(positionsOf(geography), valueOf).map(Number);

export const hasPlaces = (geography: Geography): boolean => !positionsOf(geography).next().done;

const eastward = (longitude: number): number => (longitude < 0 ? longitude + 360 : longitude);

/** Whether the region is more compact with the date line in its middle. */
function crossesDateLine(geography: Geography): boolean {
  if (!geography.lonLat) return false;
  const [west, east] = rangeOf(geography, ([x]) => x);
  const [from, to] = rangeOf(geography, ([x]) => eastward(x));
  return east - west > 180 && to - from < 180;
}

/**
 * Fits the units into a box, with `padding` pixels round them. Projected coordinates are drawn as they are. Degrees
 * are drawn equirectangular, true to scale at the middle latitude.
 */
export function projectionOf(
  geography: Geography,
  box: { width: number; height: number; padding: number },
): Projection {
  const unwrap = crossesDateLine(geography) ? eastward : Number;
  const [west, east] = rangeOf(geography, ([x]) => unwrap(x));
  const [south, north] = rangeOf(geography, ([, y]) => y);
  const squeeze = geography.lonLat ? Math.max(0.1, Math.cos(((south + north) / 2) * (Math.PI / 180))) : 1;
  const [across, up] = [(east - west) * squeeze, north - south];
  const fit = Math.min((box.width - 2 * box.padding) / across, (box.height - 2 * box.padding) / up);
  const scale = Number.isFinite(fit) ? fit : 100;
  const width = Math.max(box.width / 2, across * scale + 2 * box.padding);
  const height = Math.max(box.height / 6, up * scale + 2 * box.padding);
  const around = (middle: number, span: number): number[] => [middle - span / 2, middle + span / 2];
  const x = scaleLinear(around((west + east) / 2, width / scale / squeeze), [0, width]);
  const y = scaleLinear(around((south + north) / 2, height / scale), [height, 0]);
  return { width, height, x, y, place: (position) => [x(unwrap(position[0])), y(position[1])] };
}
