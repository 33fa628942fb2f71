import type { Projection, Transform } from '../geometry/crs.js';
import { boxAround, clipLoop, loopArea, loopOfBox, mapLoop, type Loop, type Part, type Shape } from './shapes.js';
import { sharedArea } from './sweep.js';

type Point = readonly number[];

/** A straight edge bends in another system. It is followed to within this share of its length. */
const BEND = 1e-4;
const MOST_HALVINGS = 32;

/** Where a loop cannot be followed: at a cut in the map, or beyond its edge. */
interface Tear {
  readonly tornAt: Point;
}

function followed(loop: Loop, move: Transform, toDegrees: boolean): number[] | Tear {
  const moved: number[] = [];
  const near = (point: Point, last: Point): Point => {
    const [x, y] = move(point);
    return [toDegrees ? x + 360 * Math.round((last[0] - x) / 360) : x, y];
  };
  let tear: Tear | undefined;
  /** Adds the way from `a`, which lies at `start`, to `b`. */
  function follow(a: Point, b: Point, start: Point, known: Point, depth: number, slack?: number): Point {
    const end = toDegrees ? [known[0] + 360 * Math.round((start[0] - known[0]) / 360), known[1]] : known;
    const half = [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
    const middle = near(half, start);
    const bend = Math.hypot(middle[0] - (start[0] + end[0]) / 2, middle[1] - (start[1] + end[1]) / 2);
    const length = Math.hypot(end[0] - start[0], end[1] - start[1]);
    const allowed = slack ?? Math.max(BEND * length, toDegrees ? 1e-8 : 1e-3);
    // At a pole the longitude jumps, and the step along the pole is the right outline.
    if (tear || Number.isNaN(bend) || (depth === MOST_HALVINGS && !toDegrees)) tear ??= { tornAt: half };
    else if (bend > allowed && depth < MOST_HALVINGS)
      return follow(half, b, follow(a, half, start, middle, depth + 1, allowed), end, depth + 1, allowed);
    else moved.push(middle[0], middle[1], end[0], end[1]);
    return end;
  }
  const first = move([loop[0], loop[1]]);
  let last: Point = first;
  for (let at = 0; at < loop.length && !tear; at += 2) {
    const next = (at + 2) % loop.length;
    const to = [loop[next], loop[next + 1]];
    last = follow([loop[at], loop[at + 1]], to, last, move(to), 0);
  }
  if (tear) return tear;
  if (toDegrees && Math.abs(last[0] - first[0]) > 180) {
    // It has gone round a pole.
    const pole = Math.sign(first[1]) * 90;
    moved.push(last[0], pole, first[0], pole, first[0], first[1]);
  }
  return moved;
}

function movedPart(part: Part, move: Transform, toDegrees: boolean): Part | Tear {
  const loops = part.map((loop) => followed(loop, move, toDegrees));
  return loops.find((loop) => 'tornAt' in loop) ?? (loops as number[][]);
}

/** Undefined when some of the shape is off the Earth. Longitudes run on past 180 where the shape does. */
export function inDegrees(shape: Shape, { toLonLat }: Projection): Shape | undefined {
  const parts: Part[] = [];
  for (const part of shape) {
    const moved = movedPart(part, toLonLat, true);
    if ('tornAt' in moved) return undefined;
    const [west, , east] = boxAround([moved[0]]);
    const besideOutline = (hole: Loop): Loop => {
      const turn = 360 * Math.round(((west + east) / 2 - hole[0]) / 360);
      return mapLoop(hole, (x, y) => [x + turn, y]);
    };
    parts.push([moved[0], ...moved.slice(1).map(besideOutline)]);
  }
  return parts;
}

/**
 * An outline round the far side of an azimuthal map lands round the whole map, wound the other way. A twisted outline or a
 * sliver may change its sign too, but fills little of its box.
 */
function isInsideOut(outline: Loop, moved: Loop): boolean {
  const [west, south, east, north] = boxAround([moved]);
  return loopArea(moved) * Math.sign(loopArea(outline)) < -0.1 * (east - west) * (north - south);
}

/** A shape in degrees on a map, in two pieces where the map's cut runs through it. Undefined when it has no place. */
export function projected(shape: Shape, projection: Projection, mayCut = true): Shape | undefined {
  const parts: Part[] = [];
  for (const part of shape) {
    const moved = movedPart(part, projection.fromLonLat, false);
    if (!('tornAt' in moved)) {
      if (isInsideOut(part[0], moved[0])) return undefined;
      parts.push(moved);
      continue;
    }
    const [cut] = moved.tornAt;
    const pieces = [
      part.map((loop) => clipLoop(loop, [-Infinity, -90, cut - 1e-7, 90])),
      part.map((loop) => clipLoop(loop, [cut + 1e-7, -90, Infinity, 90])),
    ].map((piece) => piece.filter((loop) => loop.length > 0));
    const halves =
      mayCut &&
      projected(
        pieces.filter(({ length }) => length),
        projection,
        false,
      );
    if (!halves) return undefined;
    parts.push(...halves);
  }
  return parts;
}

const ECCENTRICITY = 0.0818191908426215;
const KM_A_DEGREE = (6371.0071809 * Math.PI) / 180;

const zone = (sine: number): number =>
  sine / (1 - (ECCENTRICITY * sine) ** 2) + Math.atanh(ECCENTRICITY * sine) / ECCENTRICITY;

/** The latitude on the sphere that has the same areas as WGS 84. */
const authalic = (latitude: number): number =>
  (Math.asin(zone(Math.sin((latitude * Math.PI) / 180)) / zone(1)) * 180) / Math.PI;

/** The area on WGS 84 of a shape in degrees. */
export function squareKilometres(shape: Shape): number {
  const onSphere = shape.map((part) => part.map((loop) => mapLoop(loop, (x, y) => [x, authalic(y)])));
  return sharedArea([[loopOfBox(boxAround(onSphere.flat()))]], onSphere, true) * KM_A_DEGREE ** 2;
}
