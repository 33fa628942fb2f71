import { InputError } from '@splitdiv/core/internal/util';
import type { InputFile } from '../files/open.js';
import { crsFromName, type StatedCrs } from '../geometry/crs.js';
import type { Feature, Layer } from '../geometry/layer.js';
import type { Parquet } from '../parquet/open-parquet.js';
import { checkFits, parquetIn } from '../tables/parquet-rows.js';
import { isObject, shapeOf, type Fail } from './geojson-geometry.js';
import { geometryFromWkb } from './wkb.js';

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

const membersOf = (value: unknown): Record<string, unknown> => (isObject(value) ? value : {});

/** No system means longitude and latitude, and `null` an unknown one. PROJJSON is read only for its code. */
async function systemOf(crs: unknown): Promise<StatedCrs | undefined> {
  if (crs === undefined) return { lonLat: true };
  if (typeof crs === 'string') return crsFromName(crs);
  if (!isObject(crs)) return undefined;
  if (crs.type === 'GeographicCRS') return { lonLat: true };
  const { authority, code } = membersOf(crs.id ?? (crs.ids as unknown[] | undefined)?.[0]);
  if (typeof authority === 'string') return crsFromName(`${authority}:${String(code)}`);
  return { lonLat: false, crs: { label: typeof crs.name === 'string' ? crs.name : 'a projection of its own' } };
}

/** By GeoParquet's description, or else by the type that Parquet itself now has for geometries. */
function shapeColumn({ geo, shapeColumns, header }: Parquet, fail: Fail): { at: number; crs: unknown } {
  const { primary_column: primary, columns } = membersOf(parsed(geo ?? ''));
  const [name, typed] = typeof primary === 'string' ? [primary] : ([...shapeColumns][0] ?? []);
  const { encoding = 'WKB', crs = typed && parsed(typed) } = membersOf(membersOf(columns)[name]);
  if (!header.includes(name)) fail('this Parquet file has no geometry. Write it as GeoParquet.');
  if (encoding !== 'WKB') fail("its geometry is in GeoArrow's encoding. Write it with the encoding WKB.");
  return { at: header.indexOf(name), crs };
}

export async function readGeoParquet(file: InputFile): Promise<Layer> {
  const fail: Fail = (cause) => {
    throw new InputError(cause, { file: file.name });
  };
  const parquet = await parquetIn({ file });
  const { at, crs } = shapeColumn(parquet, fail);
  checkFits(parquet, file.name);
  const others = [...parquet.header.entries()].filter(([column]) => column !== at);
  const features: Feature[] = [];
  const failHere: Fail = (cause) => fail(`feature ${features.length + 1} ${cause}`);
  for await (const group of parquet.groups()) {
    for (let row = 0; row < group.count; row++) {
      const binary = group.columns[at][row] ?? null;
      if (binary !== null && !(binary instanceof Uint8Array)) failHere('has a geometry that is not binary.');
      const properties = new Map(others.map(([column, name]) => [name, parquet.cell(group, column, row)]));
      features.push({ properties, ...shapeOf(binary && geometryFromWkb(binary, failHere), failHere) });
    }
  }
  const types = new Map(others.map(([column, name]) => [name, parquet.types[column]]));
  return { features, types, stated: await systemOf(crs) };
}
