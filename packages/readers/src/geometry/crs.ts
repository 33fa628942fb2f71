import type { Crs } from './geography.js';
import { definitionFromKeys, definitionFromWkt, type GeoKeys } from './proj-definition.js';

/** What a file says about its coordinates. */
export type StatedCrs = { readonly lonLat: true } | { readonly lonLat: false; readonly crs: Crs };

export type Transform = (point: readonly number[]) => [number, number];

/** The package's own types do not resolve under Node's rules for modules. */
interface KeyConverter {
  toProj4: (keys: GeoKeys) => { proj4: string; isGCS: boolean; errors: object; conversionParameters: { x: number } };
}

const USER_DEFINED = 32767;
const GEOGRAPHIC_MODEL = 2;

/** From a GeoTIFF's keys; undefined when they name no system. */
export async function crsFromGeoKeys(keys: GeoKeys): Promise<StatedCrs | undefined> {
  if (keys.GTModelTypeGeoKey === GEOGRAPHIC_MODEL) return { lonLat: true };
  const code = keys.ProjectedCSTypeGeoKey;
  if (typeof code === 'number' && code > 0 && code < USER_DEFINED) return crsFromCode('EPSG', code);
  // GDAL stores projections that the keys cannot express, such as Mollweide, as ESRI's WKT.
  const wkt = /ESRI PE String = (.*\])/s.exec(`${String(keys.PCSCitationGeoKey)} ${String(keys.GTCitationGeoKey)}`);
  if (wkt) return crsFromWkt(wkt[1]);
  if (keys.ProjCoordTransGeoKey === undefined && keys.ProjectionGeoKey === undefined) {
    return keys.GeographicTypeGeoKey !== undefined && code === undefined ? { lonLat: true } : undefined;
  }
  return convert(keys, 'a projection of its own');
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
  return /\b(GEOGCS|GEOGCRS|GEODCRS)\s*\[/i.test(text) ? { lonLat: true } : undefined;
}

const crsFromCode = (authority: string, code: number): Promise<StatedCrs> =>
  convert({ GTModelTypeGeoKey: 1, ProjectedCSTypeGeoKey: code }, `${authority}:${code}`);

async function convert(keys: GeoKeys, label: string): Promise<StatedCrs> {
  const { toProj4 } = (await import('geotiff-geokeys-to-proj4')) as unknown as KeyConverter;
  const { proj4, isGCS, errors, conversionParameters } = toProj4(keys);
  // A projection of the file's own always names its geographic system too.
  if (Object.keys(errors).some((error) => error !== 'bothGCSAndPCSAreSet')) return { lonLat: false, crs: { label } };
  if (isGCS) return { lonLat: true };
  return { lonLat: false, crs: { label, definition: definitionFromKeys(proj4, conversionParameters.x, keys) } };
}

export interface Projection {
  /** Both give NaN for a point that the projection cannot place. */
  readonly fromLonLat: Transform;
  readonly toLonLat: Transform;
}

/** Undefined when the system is not known or proj4 does not have its projection. */
export async function projectionOf(crs: Crs | undefined): Promise<Projection | undefined> {
  if (crs?.definition === undefined) return undefined;
  const { default: proj4 } = await import('proj4');
  try {
    const converter = proj4('WGS84', crs.definition);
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
