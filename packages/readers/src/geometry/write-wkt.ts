import type { Crs } from './geography.js';

const ORIGIN = 'latitude_of_origin=lat_0 central_meridian=lon_0';
const CENTRE = 'latitude_of_center=lat_0 longitude_of_center=lon_0';
const PARALLELS = 'standard_parallel_1=lat_1 standard_parallel_2=lat_2';
const SCALED = `${ORIGIN} scale_factor=k_0`;

/** By PROJ's name, with the term that marks a variant: WKT's name, then each parameter and the term that holds it. */
const METHODS: Readonly<Record<string, string>> = {
  aea: `Albers_Conic_Equal_Area ${CENTRE} ${PARALLELS}`,
  aeqd: `Azimuthal_Equidistant ${CENTRE}`,
  cea: 'Cylindrical_Equal_Area standard_parallel_1=lat_ts central_meridian=lon_0',
  eqdc: `Equidistant_Conic ${CENTRE} ${PARALLELS}`,
  laea: `Lambert_Azimuthal_Equal_Area ${CENTRE}`,
  'lcc lat_2': `Lambert_Conformal_Conic_2SP ${ORIGIN} ${PARALLELS}`,
  lcc: `Lambert_Conformal_Conic_1SP ${SCALED}`,
  'merc lat_ts': 'Mercator_2SP standard_parallel_1=lat_ts central_meridian=lon_0',
  merc: 'Mercator_1SP central_meridian=lon_0 scale_factor=k_0',
  moll: 'Mollweide central_meridian=lon_0',
  poly: `Polyconic ${ORIGIN}`,
  robin: 'Robinson longitude_of_center=lon_0',
  sinu: 'Sinusoidal longitude_of_center=lon_0',
  'stere lat_ts': 'Polar_Stereographic latitude_of_origin=lat_ts central_meridian=lon_0',
  stere: `Stereographic ${SCALED}`,
  sterea: `Oblique_Stereographic ${SCALED}`,
  tmerc: `Transverse_Mercator ${SCALED}`,
};

const DEGREE = 'UNIT["degree",0.0174532925199433]';

export const WGS_84_WKT = `GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],PRIMEM["Greenwich",0],${DEGREE}]`;

/** What proj4 makes of a definition's ellipsoid and datum. */
interface Earth {
  readonly a: number;
  readonly b: number;
  readonly datum_params?: readonly (string | number)[];
}

function earthWkt({ a, b, datum_params: shift = [] }: Earth, meridian: number): string {
  const isShifted = shift.some(Number);
  if (a === 6378137 && Math.abs(b - 6356752.314245) < 1e-5 && !isShifted && meridian === 0) return WGS_84_WKT;
  const spheroid = `SPHEROID["unknown",${a},${a === b ? 0 : a / (a - b)}]`;
  const datum = `DATUM["unknown",${spheroid}${isShifted ? `,TOWGS84[${shift.join()}]` : ''}]`;
  return `GEOGCS["unknown",${datum},PRIMEM["${meridian === 0 ? 'Greenwich' : 'unknown'}",${meridian}],${DEGREE}]`;
}

/** The file's own WKT, or else WKT 1 for its definition. Undefined when it has neither. */
export async function wktOf({ label, definition, wkt }: Crs): Promise<string | undefined> {
  if (wkt !== undefined || definition === undefined) return wkt;
  const { default: proj4 } = await import('proj4');
  const earth = new proj4.Proj(definition) as unknown as Earth;
  const terms = new Map(definition.split(' ').map((term) => term.slice(1).split('=') as [string, string]));
  const valueOf = (term: string): number => Number(terms.get(term) ?? (/^(k_0|to_meter)$/.test(term) ? 1 : 0));
  const [name, metres] = [terms.get('proj') ?? '', valueOf('to_meter')];
  const variant = ['lat_2', 'lat_ts'].find((term) => terms.has(term));
  const [method, ...parameters] = (METHODS[`${name} ${variant}`] ?? METHODS[name] ?? '').split(' ');
  const head = `PROJCS["${label.replaceAll('"', '')}",${earthWkt(earth, valueOf('pm'))}`;
  const unit = `UNIT["${metres === 1 ? 'metre' : 'unknown'}",${Math.abs(metres)}]`;
  if (method === '' || metres < 0) {
    // GDAL's way to hold what WKT 1 has no words for.
    const text = definition
      .replace(/\+datum=EPSG_\d+/, `+towgs84=${earth.datum_params?.join()}`)
      .replace('+to_meter=-', '+axis=wsu +to_meter=');
    return `${head},PROJECTION["custom_proj4"],${unit},EXTENSION["PROJ4","${text}"]]`;
  }
  const values = [
    ...parameters.map((pair) => pair.split('=')).map(([parameter, term]) => `"${parameter}",${valueOf(term)}`),
    `"false_easting",${valueOf('x_0') / metres}`,
    `"false_northing",${valueOf('y_0') / metres}`,
  ];
  return `${head},PROJECTION["${method}"],${values.map((value) => `PARAMETER[${value}]`).join()},${unit}]`;
}
