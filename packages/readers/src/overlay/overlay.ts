import { counted, InputError, listNames } from '@splitdiv/core/internal/util';
import type { InputLog } from '../files/input-log.js';
import { projectionOf, type Projection } from '../geometry/crs.js';
import type { Geography, PlanningUnits } from '../geometry/geography.js';
import { coverFinder, type ShareVisitor } from './cover.js';
import { pixelCover, type PixelCover, type PixelGrid } from './pixels.js';
import { inDegrees, projected, squareKilometres } from './reproject.js';
import { boxAround, loopOfBox, shapeOf, type Shape } from './shapes.js';
import { sharedArea } from './sweep.js';

export type System = Pick<Geography, 'lonLat' | 'crs'>;

/** A layer's name for messages, and its coordinate system. */
export interface Placed {
  readonly file: string;
  readonly system: System;
}

export const systemKey = ({ lonLat, crs }: System): string =>
  lonLat ? 'degrees' : (crs?.definition ?? crs?.wkt ?? crs?.keys ?? crs?.label ?? '');

export const systemName = ({ lonLat, crs }: System): string =>
  lonLat ? 'longitude and latitude' : (crs?.label ?? 'an unknown projection');

/** Whether two definitions, such as a code and its WKT, put these shapes within a centimetre of one place. */
function agreeOn(shapes: readonly Shape[], one: Projection, other: Projection): boolean {
  const [west, south, east, north] = boxAround(shapes.flat(2));
  return [west, east].every((x) =>
    [south, north].every((y) => {
      const moved = other.fromLonLat(one.toLonLat([x, y]));
      return Math.hypot(moved[0] - x, moved[1] - y) < 0.01;
    }),
  );
}

/**
 * Lays layers over planning units. The units are taken into each layer's coordinate system, and not the other way
 * round: a world-wide layer has no place in a local projection, and pixels stay square.
 */
export class Overlay {
  private readonly shapes: readonly Shape[];
  private readonly moved = new Map<string, readonly Shape[]>();
  private readonly finders = new Map<string, ReturnType<typeof coverFinder>>();
  private lastPixels?: { readonly key: string; readonly cover: PixelCover };

  constructor(
    readonly units: Pick<PlanningUnits, 'names' | 'geography'>,
    private readonly log: InputLog,
  ) {
    this.shapes = (units.geography.shapes ?? []).map(shapeOf);
  }

  /** Visits each unit that the shape overlaps, with the share of it that is covered. */
  async cover(shape: Shape, layer: Placed, visit: ShareVisitor): Promise<void> {
    const key = systemKey(layer.system);
    const finder = this.finders.get(key) ?? coverFinder(await this.shapesFor(layer), layer.system.lonLat);
    this.finders.set(key, finder);
    finder(shape, visit);
  }

  async pixels({ width, height, transform }: PixelGrid, layer: Placed): Promise<PixelCover> {
    const key = [systemKey(layer.system), width, height, ...transform].join();
    if (this.lastPixels?.key !== key) {
      const cover = pixelCover(await this.shapesFor(layer), { width, height, transform }, layer.system.lonLat);
      this.lastPixels = { key, cover };
    }
    return this.lastPixels.cover;
  }

  /** Each unit's area: in km², or in the map's own unit squared where its projection is unknown. */
  async sizes(file: string): Promise<{ sizes: number[]; unit: string }> {
    const { lonLat, crs } = this.units.geography;
    if (lonLat || (await projectionOf(crs))) {
      const shapes = await this.shapesFor({ file, system: { lonLat: true } });
      return { sizes: shapes.map((shape) => (shape.length > 0 ? squareKilometres(shape) : 0)), unit: 'km²' };
    }
    const sizeOf = (shape: Shape): number =>
      shape.length > 0 ? sharedArea([[loopOfBox(boxAround(shape.flat()))]], shape, false) : 0;
    return { sizes: this.shapes.map(sizeOf), unit: "the map's own unit squared" };
  }

  private async shapesFor(layer: Placed): Promise<readonly Shape[]> {
    const key = systemKey(layer.system);
    const shapes = this.moved.get(key) ?? (await this.move(layer));
    this.moved.set(key, shapes);
    return shapes;
  }

  private async move({ file, system }: Placed): Promise<readonly Shape[]> {
    const { names, geography } = this.units;
    if (!geography.shapes) {
      const remedy = 'Give polygons as --geometry, or use --grid.';
      throw new InputError(`this layer needs areas with shapes to lie on. ${remedy}`, { file });
    }
    const isNameless = !geography.lonLat && !system.lonLat && !(geography.crs && system.crs);
    if (isNameless || systemKey(geography) === systemKey(system)) return this.shapes;
    const [from, to] = [await projectionOf(geography.crs), await projectionOf(system.crs)];
    if (!(geography.lonLat || from) || !(system.lonLat || to)) {
      throw new InputError(
        `it is in ${systemName(system)} and the areas are in ${systemName(geography)}, and splitdiv cannot convert ` +
          'between them. Put both in one system, as with ogr2ogr -t_srs or gdalwarp -t_srs.',
        { file },
      );
    }
    if (from && to && agreeOn(this.shapes, from, to)) return this.shapes;
    const moved = this.shapes.map((shape) => {
      const onEarth = from ? inDegrees(shape, from) : shape;
      return onEarth && to ? projected(onEarth, to) : onEarth;
    });
    this.log.notes.push(`${file}: the areas were converted to its system, ${systemName(system)}, to overlay it.`);
    const lost = names.filter((_, unit) => !moved[unit]);
    if (lost.length > 0) {
      this.log.warnings.push(
        `${file}: its system has no place for ${counted(lost.length, 'area')}, taken to lie outside it: ${listNames(lost)}.`,
      );
    }
    return moved.map((shape) => shape ?? []);
  }
}
