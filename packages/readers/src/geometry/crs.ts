import type { Crs } from './geography.js';
import { definitionFromKeys, definitionFromWkt, type GeoKeys } from './proj-definition.js';

/** What a file says about its coordinates. */
export type StatedCrs =
  { readonly lonLat: true; readonly geographic?: Crs } | { readonly lonLat: false; readonly crs: Crs };

export type Transform = (point: readonly number[]) => [number, number];

/** The package's own types do not resolve under Node's rules for modules. */
interface KeyConverter {
  toProj4: (keys: GeoKeys) => { proj4: string; isGCS: boolean; errors: object; conversionParameters: { x: number } };
}

const USER_DEFINED = 32767;
const GEOGRAPHIC_MODEL = 2;

const degreesOfCode = (code: unknown): StatedCrs =>
  typeof code === 'number' && code > 0 && code < USER_DEFINED && code !== 4326
    ? { lonLat: true, geographic: { label: `EPSG:${code}` } }
    : { lonLat: true };

/** From a GeoTIFF's keys; undefined when they name no system. */
export async function crsFromGeoKeys(keys: GeoKeys): Promise<StatedCrs | undefined> {
  if (keys.GTModelTypeGeoKey === GEOGRAPHIC_MODEL) return degreesOfCode(keys.GeographicTypeGeoKey);
  const code = keys.ProjectedCSTypeGeoKey;
  if (typeof code === 'number' && code > 0 && code < USER_DEFINED) return crsFromCode('EPSG', code);
  // GDAL stores projections that the keys cannot express, such as Mollweide, as ESRI's WKT.
  const wkt = /ESRI PE String = (.*\])/s.exec(`${String(keys.PCSCitationGeoKey)} ${String(keys.GTCitationGeoKey)}`);
  if (wkt) return crsFromWkt(wkt[1]);
  if (keys.ProjCoordTransGeoKey === undefined && keys.ProjectionGeoKey === undefined) {
    return keys.GeographicTypeGeoKey !== undefined && code === undefined
      ? degreesOfCode(keys.GeographicTypeGeoKey)
      : undefined;
  }
  const own = await convert(keys, 'a projection of its own');
  if (own.lonLat || own.crs.definition) return own;
  const numbers = Object.entries(keys).filter(([, value]) => typeof value === 'number');
  return { ...own, crs: { ...own.crs, keys: numbers.join(' ') } };
}

/** From a name such as `EPSG:3310` or `urn:ogc:def:crs:EPSG::3310`. */
export async function crsFromName(name: string): Promise<StatedCrs> {
  if (/CRS:?(84|83|27)h?$|\D4326$/i.test(name)) return { lonLat: true };
  const match = /(EPSG|ESRI)\b.*?(\d+)$/i.exec(name);
  return match ? crsFromCode(match[1].toUpperCase(), Number(match[2])) : { lonLat: false, crs: { label: name } };
}

/** From a .prj file; undefined when it is not WKT. */
export function crsFromWkt(text: string): StatedCrs | undefined {
  const projected = /\bPROJ(?:CS|CRS)\s*\[\s*"([^"]*)"/i.exec(text);
  const wkt = text.trim();
  if (projected) return { lonLat: false, crs: { label: projected[1], definition: definitionFromWkt(wkt), wkt } };
  const label = /\b(?:GEOGCS|GEOGCRS|GEODCRS)\s*\[\s*"?([^",]*)/i.exec(text)?.[1];
  if (label === undefined) return undefined;
  return /^(GCS_)?WGS.?(19)?84\b/i.test(label) ? { lonLat: true } : { lonLat: true, geographic: { label, wkt } };
}

/** The EPSG code that WKT gives to its system as a whole. */
export function epsgCodeOf(wkt: string): number | undefined {
  const code = /\b(?:AUTHORITY|ID)\s*\[\s*"EPSG"\s*,\s*"?(\d+)"?\s*\]\s*\]\s*$/i.exec(wkt)?.[1];
  return code === undefined ? undefined : Number(code);
}

const crsFromCode = (authority: string, code: number): Promise<StatedCrs> =>
  convert({ GTModelTypeGeoKey: 1, ProjectedCSTypeGeoKey: code }, `${authority}:${code}`);

async function convert(keys: GeoKeys, label: string): Promise<StatedCrs> {
  const { toProj4 } = (await import('geotiff-geokeys-to-proj4')) as unknown as KeyConverter;
  const { proj4, isGCS, errors, conversionParameters } = toProj4(keys);
  // A projection of the file's own always names its geographic system too.
  if (Object.keys(errors).some((error) => error !== 'bothGCSAndPCSAreSet')) return { lonLat: false, crs: { label } };
  if (isGCS) return degreesOfCode(keys.ProjectedCSTypeGeoKey);
  const { datumOfCode } = await import('./datums.js');
  const datum = keys.GeogTOWGS84GeoKey
    ? undefined
    : datumOfCode(Number(keys.GeographicTypeGeoKey ?? keys.ProjectedCSTypeGeoKey));
  return { lonLat: false, crs: { label, definition: definitionFromKeys(proj4, conversionParameters.x, keys, datum) } };
}

export interface Projection {
  /** Both give NaN for a point that the projection cannot place. */
  readonly fromLonLat: Transform;
  readonly toLonLat: Transform;
}

/** The shape of the Earth in one of proj4's systems. */
interface Figure {
  readonly a?: number;
  readonly b?: number;
  readonly sphere?: boolean;
}

/** For WKT whose wording proj4 cannot be trusted with. */
async function definitionByCode(wkt = ''): Promise<string | undefined> {
  const code = epsgCodeOf(wkt);
  const stated = code === undefined ? undefined : await crsFromCode('EPSG', code);
  return stated?.lonLat === false ? stated.crs.definition : undefined;
}

/** Undefined when the system is not known or proj4 does not have its projection. */
export async function projectionOf(crs: Crs | undefined): Promise<Projection | undefined> {
  const definition = crs?.definition ?? (await definitionByCode(crs?.wkt));
  if (definition === undefined) return undefined;
  const [{ default: proj4 }, { datumOfWkt }] = await Promise.all([import('proj4'), import('./datums.js')]);
  try {
    const system = new proj4.Proj(definition) as InstanceType<typeof proj4.Proj> & Figure;
    const datum = datumOfWkt(crs?.wkt ?? '');
    // Latitudes go onto a sphere as they are. A shift would move them by up to 20 km.
    const shift = system.sphere ? 'none' : datum;
    if (shift) {
      system.datum = new proj4.Proj(`+proj=longlat +a=${system.a} +b=${system.b} +datum=${shift}`).datum;
    }
    const converter = proj4('WGS84', system);
    return {
      fromLonLat: orNaN((point) => converter.forward(point)),
      toLonLat: orNaN((point) => converter.inverse(point)),
    };
  } catch {
    return undefined;
  }
}

const orNaN =
  (convertPoint: (point: number[]) => number[]): Transform =>
  (point) => {
    try {
      const [x, y] = convertPoint([point[0], point[1]]);
      return Number.isFinite(x) && Number.isFinite(y) ? [x, y] : [NaN, NaN];
    } catch {
      return [NaN, NaN];
    }
  };
