import type { GeoTags } from '../geometry/geography.js';
import type { Box } from '../geometry/rings.js';
import { DEGREE_TAGS, GEO_TAGS, keyDirectory } from '../rasters/grid.js';
import type { Plane } from './lattice.js';

export const DEGREES: Plane = { system: { lonLat: true }, tags: DEGREE_TAGS, world: [-180, -90, 180, 90] };

/** Behrmann's cylindrical projection, as in EASE-Grid 2.0. Its edge is drawn just inside the poles and the meridian. */
const WHOLE_WORLD: Plane = {
  system: {
    lonLat: false,
    crs: {
      label: 'EPSG:6933',
      definition: '+proj=cea +lat_ts=30 +lon_0=0 +x_0=0 +y_0=0 +datum=WGS84 +units=m',
    },
  },
  tags: { [GEO_TAGS.keys]: keyDirectory({ 1024: 1, 1025: 1, 3072: 6933 }) },
  world: [-17367530.445, -7342230.13, 17367530.445, 7342230.13],
};

function azimuthal(longitude: number, latitude: number): Plane {
  const label = `Lambert azimuthal equal-area at ${longitude}, ${latitude}`;
  const definition = `+proj=laea +lat_0=${latitude} +lon_0=${longitude} +x_0=0 +y_0=0 +datum=WGS84 +units=m`;
  // A projection of the file's own on WGS 84, in metres; then its false easting and northing, and its centre.
  const codes = { 1024: 1, 1025: 1, 2048: 4326, 3072: 32767, 3074: 32767, 3075: 10, 3076: 9001 };
  const tags: GeoTags = {
    [GEO_TAGS.keys]: keyDirectory(codes, [3082, 3083, 3088, 3089]),
    [GEO_TAGS.doubles]: [0, 0, longitude, latitude],
  };
  return { system: { lonLat: false, crs: { label, definition } }, tags };
}

/** In degrees. Data that spread further get the projection of the whole world. */
const WIDEST = 120;

/** An equal-area projection, in metres, for data that lie in these boxes of degrees. */
export function equalAreaPlane(boxes: Iterable<Box>): Plane {
  // Longitudes are counted both from -180 and from 0, since the data may straddle either meridian.
  const spans = [-180, 0].map((start) => ({ start, west: Infinity, east: -Infinity }));
  let [south, north] = [Infinity, -Infinity];
  for (const box of boxes) {
    [south, north] = [Math.min(south, box[1]), Math.max(north, box[3])];
    for (const span of spans) {
      const turn = 360 * Math.floor((box[0] - span.start) / 360);
      span.west = Math.min(span.west, box[0] - turn);
      span.east = Math.max(span.east, box[2] - turn);
    }
  }
  const [{ west, east }] = spans.sort((a, b) => a.east - a.west - (b.east - b.west));
  if (east - west > WIDEST || north - south > WIDEST) return WHOLE_WORLD;
  const middle = Math.round((west + east) / 2);
  return azimuthal(middle > 180 ? middle - 360 : middle, Math.round((south + north) / 2));
}
