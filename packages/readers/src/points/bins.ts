import { counted, InputError } from '@splitdiv/core/internal/util';
import { projectionOf, type Projection, type Transform } from '../geometry/crs.js';
import type { Crs, Geography, PlanningUnits } from '../geometry/geography.js';
import { unitLocator } from '../geometry/locate.js';
import { boxOf, fitsDegrees, outlineCorners, type Box } from '../geometry/rings.js';
import type { ReadingPlan } from '../options/plan.js';
import { inReadingOrder, Lattice, type Cell, type Plane } from '../overlay/lattice.js';
import { systemKey } from '../overlay/overlay.js';
import { DEGREES, equalAreaPlane } from '../overlay/planes.js';

/** A way to put records into units, as they come. */
export interface Bins {
  readonly binsAt: (x: number, y: number) => readonly number[];
  /** Once all records are in: the units, and which of them each bin is. */
  readonly settle: () => { units: PlanningUnits; unitOf: (bin: number) => number };
}

/** Where some records lie. */
export interface Whereabouts {
  readonly file: string;
  /** Whether the headers, or the layer, say longitude and latitude. */
  readonly lonLat: boolean;
  /** The projection that a layer names. */
  readonly crs?: Crs;
  /** Boxes that hold the records, each moved first. It takes a pass over them. */
  readonly boxes: (move?: Transform) => Promise<readonly Box[]>;
}

export type GridOptions = Pick<ReadingPlan, 'grid' | 'gridInMetres' | 'gridShape'>;

const MOST_CELLS = 2e6;

export const boxAroundAll = (boxes: readonly Box[]): Box =>
  boxOf(boxes.flatMap((box) => [box.slice(0, 2), box.slice(2)]));

const inDegrees = async ({ lonLat, crs, boxes }: Whereabouts): Promise<boolean> =>
  lonLat || (!crs && fitsDegrees(boxAroundAll(await boxes())));

/** The bins of a layer's points, which are turned into degrees first. */
async function inDegreesFirst(
  records: Whereabouts,
  { toLonLat }: Projection,
  binsFor: (records: Whereabouts) => Promise<Bins>,
): Promise<Bins> {
  const { binsAt, settle } = await binsFor({ file: records.file, lonLat: true, boxes: () => records.boxes(toLonLat) });
  return {
    settle,
    binsAt(x, y) {
      const point = toLonLat([x, y]);
      return Number.isNaN(point[0]) ? [] : binsAt(...point);
    },
  };
}

async function planeFor(records: Whereabouts, { grid = 1, gridInMetres }: GridOptions): Promise<Plane> {
  const { crs, file } = records;
  const lonLat = await inDegrees(records);
  if (gridInMetres && lonLat) return equalAreaPlane(await records.boxes());
  if (gridInMetres) {
    const cause = crs ? `are in ${crs.label}, which splitdiv cannot convert` : 'name no projection';
    throw new InputError(`These records ${cause}. Give --grid a plain number, in the unit of their coordinates.`);
  }
  if (records.lonLat && grid > 90) {
    const cause = `--grid ${grid} is too large: a plain number is in degrees here, and one degree is about 111 km.`;
    throw new InputError(`${cause} Give a length its unit, as in --grid 10km.`, { file });
  }
  return { system: crs ? { lonLat, crs } : { lonLat }, tags: lonLat ? DEGREES.tags : {} };
}

/** The cells that hold a record, from north-west to south-east. */
export async function gridBins(records: Whereabouts, options: GridOptions): Promise<Bins> {
  const own = await projectionOf(records.crs);
  if (own) return inDegreesFirst(records, own, (moved) => gridBins(moved, options));
  const { grid: side = 1, gridShape } = options;
  const plane = await planeFor(records, options);
  const lattice = new Lattice(side, gridShape === 'hexagons', plane);
  const projection = await projectionOf(plane.system.crs);
  // The north pole belongs to the row below it.
  const top = 90 - 1e-6 * side;
  const cellAt = (x: number, y: number): Cell => {
    if (projection) return lattice.cellAt(...projection.fromLonLat([x >= 180 ? x - 360 : x, y]));
    return records.lonLat ? lattice.cellAt(x >= 180 ? x - 360 : x, Math.min(y, top)) : lattice.cellAt(x, y);
  };
  const occupied: Cell[] = [];
  const bins = new Map<string, number>();
  return {
    binsAt(x, y) {
      const cell = cellAt(x, y);
      const key = `${cell[0]},${cell[1]}`;
      let bin = bins.get(key);
      if (bin === undefined) bins.set(key, (bin = occupied.push(cell) - 1));
      if (bin < MOST_CELLS) return [bin];
      throw new InputError(`--grid would make more than ${counted(MOST_CELLS, 'cell')}. Make them larger.`);
    },
    settle() {
      const cells = inReadingOrder(occupied);
      const units = new Int32Array(cells.length);
      cells.forEach((cell, unit) => (units[bins.get(cell.join()) as number] = unit));
      return { units: lattice.unitsOf(cells), unitOf: (bin) => units[bin] };
    },
  };
}

/** Whether two definitions, such as a code and its WKT, are one system. A detour through degrees would move points off borders. */
function agreeOn([west, south, east, north]: Box, one?: Projection, other?: Projection): boolean {
  if (!one || !other) return false;
  return [west, east].every((x) =>
    [south, north].every((y) => {
      const moved = other.fromLonLat(one.toLonLat([x, y]));
      return Math.hypot(moved[0] - x, moved[1] - y) < 0.01;
    }),
  );
}

export async function shapeBins(records: Whereabouts, units: PlanningUnits): Promise<Bins> {
  const { geography } = units;
  const { shapes, lonLat } = geography;
  if (!shapes) throw new InputError('Point records need polygons as --geometry, and it has only points. Use --grid.');
  const extent = boxOf(outlineCorners(shapes));
  const { crs, file } = records;
  if (crs) {
    const own = await projectionOf(crs);
    const isSame =
      systemKey({ lonLat: false, crs }) === systemKey(geography) ||
      agreeOn(extent, own, await projectionOf(geography.crs));
    if (!isSame && own) return inDegreesFirst(records, own, (moved) => shapeBins(moved, units));
    if (!isSame) {
      const cause = `it is in ${crs.label}, which splitdiv cannot convert, and the units are not.`;
      throw new InputError(`${cause} Convert it with: ogr2ogr -t_srs EPSG:4326 points.gpkg FILE`, { file });
    }
  }
  const locate = unitLocator(shapes);
  const binsBy = (binsAt: Bins['binsAt']): Bins => ({ binsAt, settle: () => ({ units, unitOf: (bin) => bin }) });
  if (lonLat) {
    // Either side may count longitude from 0 to 360.
    return binsBy((x, y) => {
      const found = locate(x, y);
      return found.length > 0 ? found : locate(x >= 180 ? x - 360 : x + 360, y);
    });
  }
  // Plain x and y are the map's own coordinates, unless they alone are small enough to be degrees.
  if (!records.lonLat && (fitsDegrees(extent) || !(await inDegrees(records)))) return binsBy(locate);
  const project = await projectionFor(geography, file);
  return binsBy((x, y) => {
    const point = project([x, y]);
    return Number.isNaN(point[0]) ? [] : locate(...point);
  });
}

async function projectionFor({ crs }: Geography, file: string): Promise<Transform> {
  const projection = await projectionOf(crs);
  if (projection) return projection.fromLonLat;
  const cause = crs ? `uses ${crs.label}, which splitdiv cannot convert to` : 'does not name its projection';
  const remedy = crs ? 'Convert the geometry' : 'Add its .prj file, or convert it';
  throw new InputError(
    `the records are in longitude and latitude, but the geometry ${cause}. ` +
      `${remedy} with: ogr2ogr${crs ? '' : ' -s_srs ITS_CRS'} -t_srs EPSG:4326 units.geojson FILE`,
    { file },
  );
}
