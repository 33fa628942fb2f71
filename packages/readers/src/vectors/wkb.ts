import type { Fail } from './geojson-geometry.js';

interface Geometry {
  readonly type: string;
  readonly coordinates?: unknown[];
  readonly geometries?: Geometry[];
}

const DEEPEST = 8;

/** PostGIS marks the dimensions and a system's id in the top bits of the type; ISO adds thousands. */
const FLAGS = { z: 0x80000000, m: 0x40000000, system: 0x20000000 };

/** Well-known binary as a GeoJSON geometry, or null if it is empty. Curved types are read if all their parts are straight. */
export function geometryFromWkb(bytes: Uint8Array, fail: Fail): unknown {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const damaged = (): never => fail('has a damaged geometry. Export the layer again.');
  let at = 0;
  const take = (size: number): number => ((at += size) > bytes.length ? damaged() : at - size);

  function read(depth: number): Geometry {
    const order = bytes[take(1)];
    if (order > 1 || depth > DEEPEST) damaged();
    const integer = (): number => view.getUint32(take(4), order === 1);
    const code = integer();
    if (code & FLAGS.system) take(4);
    const plain = code & 0xffff;
    const extras = [0, 1, 1, 2].at(Math.floor(plain / 1000)) ?? damaged();
    const size = 8 * (2 + extras + (code & FLAGS.z ? 1 : 0) + (code & FLAGS.m ? 1 : 0));
    const position = (): number[] => {
      const from = take(size);
      return [view.getFloat64(from, order === 1), view.getFloat64(from + 8, order === 1)];
    };
    const several = <Item>(item: () => Item): Item[] => {
      const count = integer();
      return count * 4 > bytes.length - at ? damaged() : Array.from({ length: count }, item);
    };
    const parts = (): Geometry[] => several(() => read(depth + 1));
    const coordinatesOfParts = (): unknown[][] => parts().map(({ coordinates = [] }) => coordinates);
    switch (plain % 1000) {
      case 1:
        return { type: 'Point', coordinates: position().filter((value) => !Number.isNaN(value)) };
      case 2:
        return { type: 'LineString', coordinates: several(position) };
      case 3:
        return { type: 'Polygon', coordinates: several(() => several(position)) };
      case 4:
        return { type: 'MultiPoint', coordinates: coordinatesOfParts() };
      case 5:
      case 11:
        return { type: 'MultiLineString', coordinates: coordinatesOfParts() };
      case 6:
      case 12:
        return { type: 'MultiPolygon', coordinates: coordinatesOfParts() };
      case 7:
        return { type: 'GeometryCollection', geometries: parts().flatMap((part) => part.geometries ?? part) };
      case 8:
        return fail('has arcs. Straighten them with: ogr2ogr -nlt CONVERT_TO_LINEAR straight.gpkg FILE');
      case 9:
        return { type: 'LineString', coordinates: coordinatesOfParts().flatMap((line, part) => line.slice(part && 1)) };
      case 10:
        return { type: 'Polygon', coordinates: coordinatesOfParts() };
      default:
        return fail(`has the geometry type ${plain}, which is neither a polygon nor a point.`);
    }
  }
  const geometry = read(0);
  return geometry.coordinates?.length === 0 ? null : geometry;
}
