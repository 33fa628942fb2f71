import { projectionOf, spacingOf, turnsOf, type Backdrop, type Geography } from '@splitdiv/report/internal/views';

/** The map's own plane is about this wide and high, with y upwards. */
const SIDE = 1000;
const WIDEST_DOT = 22;

export type Box = [west: number, south: number, east: number, north: number];
type Line = readonly (readonly number[])[];

/** A unit with no `rings` is its box, or for a dot the circle in it. */
export interface Shape {
  readonly box: Box;
  readonly rings?: readonly Line[];
  path?: Path2D;
}

export interface Scene {
  readonly extent: Box;
  readonly areDots: boolean;
  /** By unit. */
  readonly shapes: readonly (Shape | undefined)[];
  readonly coasts: readonly Line[];
  readonly borders: readonly Line[];
}

function shapeOf(rings: readonly Line[]): Shape | undefined {
  if (rings.length === 0) return undefined;
  const box: Box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const ring of rings) {
    for (const [x, y] of ring) {
      [box[0], box[1]] = [Math.min(box[0], x), Math.min(box[1], y)];
      [box[2], box[3]] = [Math.max(box[2], x), Math.max(box[3], y)];
    }
  }
  const corners = rings.length === 1 && rings[0].length === 5 ? rings[0] : [];
  const isBox = corners.every(([x, y], at) => at === 0 || x === corners[at - 1][0] || y === corners[at - 1][1]);
  return corners.length > 0 && isBox ? { box } : { box, rings };
}

function dotsAt(points: readonly ([number, number] | undefined)[]): (Shape | undefined)[] {
  const radius = Math.min(WIDEST_DOT, spacingOf(points.filter((point) => point !== undefined))) / 2;
  return points.map((at) => at && { box: [at[0] - radius, at[1] - radius, at[0] + radius, at[1] + radius] });
}

/** Projected as the report's maps are. */
export function sceneOf(geography: Geography, backdrop?: Backdrop): Scene {
  const projection = projectionOf(geography, { width: SIDE, height: SIDE, padding: WIDEST_DOT });
  const upright = ([x, y]: readonly number[]): [number, number] => [x, projection.height - y];
  const place = (position: readonly number[]): [number, number] => upright(projection.place(position));
  const placed = (lines: readonly Line[] = []): Line[] =>
    turnsOf(geography, projection).flatMap((turn) =>
      lines.map((line) => line.map(([x, y]) => upright([projection.x(x + turn), projection.y(y)]))),
    );
  const { shapes, points = [] } = geography;
  return {
    extent: [0, 0, projection.width, projection.height],
    areDots: !shapes,
    shapes: shapes
      ? shapes.map((polygons) => shapeOf(polygons.flat().map((ring) => ring.map(place))))
      : dotsAt(points.map((point) => point && place(point))),
    coasts: placed(backdrop?.coasts),
    borders: placed(backdrop?.borders),
  };
}

export function pathThrough(lines: readonly Line[]): Path2D {
  const path = new Path2D();
  for (const line of lines) line.forEach(([x, y], at) => (at === 0 ? path.moveTo(x, y) : path.lineTo(x, y)));
  return path;
}

export const pathOf = (shape: Shape): Path2D | undefined => shape.rings && (shape.path ??= pathThrough(shape.rings));

export const overlap = (one: Box, other: readonly number[]): boolean =>
  one[0] <= other[2] && one[2] >= other[0] && one[1] <= other[3] && one[3] >= other[1];

let probe: CanvasRenderingContext2D | undefined;

/** The unit at a point, or else the nearest whose middle is within `reach`. */
export function unitAt({ shapes }: Scene, [x, y]: readonly number[], reach: number): number | undefined {
  probe ??= document.createElement('canvas').getContext('2d') as CanvasRenderingContext2D;
  const [around, point] = [reach, 0].map((by) => [x - by, y - by, x + by, y + by]);
  let [nearest, least] = [-1, Infinity];
  for (let unit = 0; unit < shapes.length; unit++) {
    const shape = shapes[unit];
    if (!shape || !overlap(shape.box, around)) continue;
    const { box } = shape;
    const path = pathOf(shape);
    const isInside = overlap(box, point) && (!path || probe.isPointInPath(path, x, y, 'evenodd'));
    const distance = Math.hypot((box[0] + box[2]) / 2 - x, (box[1] + box[3]) / 2 - y);
    const rank = isInside ? distance - 2 * SIDE : distance <= reach ? distance : Infinity;
    if (rank < least) [nearest, least] = [unit, rank];
  }
  return nearest < 0 ? undefined : nearest;
}
