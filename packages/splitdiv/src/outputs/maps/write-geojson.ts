import {
  oriented,
  projectionOf,
  unwrapped,
  type Attribute,
  type Geography,
  type Transform,
} from '@splitdiv/readers/internal/gis';
import type { FeatureTable } from './feature-table.js';

/** Numbers are already JSON, and long integers would lose digits on the way through a double. */
const jsonOf = ({ type, values }: Attribute, unit: number): string =>
  /^(text|date)/.test(type) ? JSON.stringify(values[unit]) : (values[unit] ?? 'null');

/** A feature a line, in longitude and latitude whenever the projection is known. */
export async function writeGeoJson(table: FeatureTable): Promise<string> {
  const { fields, about } = table;
  const geography = await inLonLat(table.geography);
  const keys = fields.map(({ name }) => JSON.stringify(name));
  const features = fields[0].values.map((_, unit) => {
    const properties = fields.map((field, at) => `${keys[at]}:${jsonOf(field, unit)}`).join();
    return `{"type":"Feature","properties":{${properties}},"geometry":${JSON.stringify(geometryOf(geography, unit))}}`;
  });
  const head = JSON.stringify({
    type: 'FeatureCollection',
    crs: geography.lonLat ? undefined : crsMember(geography),
    splitdiv: about,
  });
  return `${head.slice(0, -1)},"features":[\n${features.join(',\n')}\n]}\n`;
}

/** The geography in longitude and latitude, or unchanged if its projection cannot be undone at every point. */
export async function inLonLat(geography: Geography): Promise<Geography> {
  const projection = geography.lonLat ? undefined : await projectionOf(geography.crs);
  if (!projection) return geography;
  let failed = false;
  const move: Transform = (point) => {
    const [lon, lat] = projection.toLonLat(point);
    failed ||= Number.isNaN(lon);
    // A tenth of a millimetre.
    return [Math.round(lon * 1e9) / 1e9, Math.round(lat * 1e9) / 1e9];
  };
  const shapes = geography.shapes?.map((polygons) =>
    polygons.map((polygon) => oriented(unwrapped(polygon.map((ring) => ring.map(move))))),
  );
  const points = geography.points?.map((point) => point && move(point));
  return failed ? geography : { lonLat: true, shapes, points };
}

/** The older `crs` member, which GDAL reads, so that map coordinates are not taken for degrees. */
function crsMember({ crs }: Geography): object {
  const isCode = crs && /^(EPSG|ESRI|urn):/i.test(crs.label);
  const name = isCode ? crs.label : (crs?.wkt ?? crs?.definition ?? 'LOCAL_CS["unknown",UNIT["unknown",1]]');
  return { type: 'name', properties: { name } };
}

function geometryOf({ shapes, points }: Geography, unit: number): object | null {
  const polygons = shapes?.[unit] ?? [];
  if (polygons.length > 1) return { type: 'MultiPolygon', coordinates: polygons };
  if (polygons.length === 1) return { type: 'Polygon', coordinates: polygons[0] };
  return points?.[unit] ? { type: 'Point', coordinates: points[unit] } : null;
}
