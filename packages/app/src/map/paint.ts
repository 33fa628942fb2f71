import { COLOURS, EXCLUDED, UNCHOSEN, type Key } from '@splitdiv/report/internal/views';
import { overlap, pathOf, pathThrough, type Box, type Scene, type Shape } from './shapes.js';

/** A canvas that is set to the map's plane. `pixel` is the size of one there. */
export interface Sheet {
  readonly context: CanvasRenderingContext2D;
  readonly extent: readonly number[];
  readonly pixel: number;
}

/** In pixels. While they are few, units that stand out are drawn at least this large. */
const LEAST_SEEN = 7;
const FEW = 600;
/** More than this many are enlarged less, or they would seem to cover more land than they do. */
const VERY_FEW = 60;
/** In pixels. Smaller units get no outline, and smaller dots are drawn square, which is quicker. */
const LEAST_OUTLINED = 6;

const sizeOf = (box: Box): number => Math.max(box[2] - box[0], box[3] - box[1]);

interface Style {
  readonly fill?: string;
  readonly stroke?: string;
  readonly width?: number;
  /** In pixels. */
  readonly leastSize?: number;
}

function draw({ context, pixel }: Sheet, { areDots }: Scene, shapes: readonly Shape[], style: Style): void {
  const { fill, stroke, width = 1, leastSize = 0 } = style;
  Object.assign(context, { fillStyle: fill, strokeStyle: stroke, lineWidth: width * pixel });
  for (const shape of shapes) {
    const [west, south, east, north] = shape.box;
    const size = Math.max(sizeOf(shape.box), leastSize * pixel);
    const isRound = size >= LEAST_OUTLINED * pixel && (areDots || size > sizeOf(shape.box));
    const path = isRound ? new Path2D() : size > 2 * pixel && size === sizeOf(shape.box) ? pathOf(shape) : undefined;
    if (isRound) path?.arc((west + east) / 2, (south + north) / 2, size / 2, 0, 2 * Math.PI);
    // A hair more, so that no seam shows between cells.
    const grown = size - sizeOf(shape.box);
    const box = [
      west - grown / 2,
      south - grown / 2,
      east - west + grown + pixel / 2,
      north - south + grown + pixel / 2,
    ] as const;
    if (fill && path) context.fill(path, 'evenodd');
    else if (fill) context.fillRect(...box);
    if (!stroke || (fill && size < LEAST_OUTLINED * pixel)) continue;
    if (path) context.stroke(path);
    else context.strokeRect(...box);
  }
}

const inView = ({ extent }: Sheet, { shapes }: Scene, units: Iterable<number>): Shape[] =>
  Array.from(units, (unit) => shapes[unit]).filter((shape): shape is Shape => !!shape && overlap(shape.box, extent));

const backdrops = new WeakMap<Scene, Path2D[]>();

function drawBackdrop({ context, pixel }: Sheet, scene: Scene): void {
  const [coasts, borders] = backdrops.get(scene) ?? [scene.coasts, scene.borders].map(pathThrough);
  backdrops.set(scene, [coasts, borders]);
  Object.assign(context, { strokeStyle: COLOURS.unknown, lineWidth: pixel });
  context.stroke(coasts);
  context.setLineDash([4 * pixel, 3 * pixel]);
  context.stroke(borders);
  context.setLineDash([]);
}

function crossOut({ context, pixel }: Sheet, shapes: readonly Shape[], leastSize: number): void {
  for (const { box } of shapes) {
    const size = Math.max(sizeOf(box), leastSize * pixel);
    if (size < LEAST_OUTLINED * pixel) continue;
    const [x, y] = [(box[0] + box[2]) / 2, (box[1] + box[3]) / 2];
    const arm = Math.min(8 * pixel, Math.max(size / 4, 2.5 * pixel));
    context.stroke(pathThrough([1, -1].map((slope) => [-arm, arm].map((step) => [x + step, y + slope * step]))));
  }
}

/** What is locked out has a shade of its own, since it can be too small to cross. */
export const fillOf = (key: Key): string =>
  key === UNCHOSEN ? COLOURS.rule : key === EXCLUDED ? COLOURS.unknown : key.colour;

/** Every unit in its colour, the coasts, and the range of the picked branch. */
export function paintUnits(sheet: Sheet, scene: Scene, keyOf: (unit: number) => Key, range: readonly number[]): void {
  const byKey = new Map<Key, number[]>([[UNCHOSEN, []]]);
  for (const unit of scene.shapes.keys()) {
    const units = byKey.get(keyOf(unit));
    if (units) units.push(unit);
    else byKey.set(keyOf(unit), [unit]);
  }
  for (const [key, units] of byKey) {
    const shapes = inView(sheet, scene, units);
    const leastSize = key === UNCHOSEN ? 0 : LEAST_SEEN * Math.min(1, Math.sqrt(VERY_FEW / units.length));
    const fill = fillOf(key);
    draw(sheet, scene, shapes, { fill, stroke: key === EXCLUDED ? COLOURS.ink : '#fff', width: 0.8, leastSize });
    if (key === EXCLUDED) crossOut(sheet, shapes, leastSize);
  }
  drawBackdrop(sheet, scene);
  const isFew = range.length <= FEW;
  const style = isFew
    ? { stroke: COLOURS.picked, width: 2.5, leastSize: LEAST_SEEN + 4 }
    : { fill: `${COLOURS.picked}66` };
  draw(sheet, scene, inView(sheet, scene, range), style);
}

export function paintPointed(sheet: Sheet, scene: Scene, unit?: number): void {
  const style = { stroke: COLOURS.ink, width: 2, leastSize: LEAST_SEEN + 4 };
  draw(sheet, scene, inView(sheet, scene, unit === undefined ? [] : [unit]), style);
}
