import {
  boxOf,
  epsgCodeOf,
  outlineCorners,
  sqlName,
  WGS_84_WKT,
  withDatabase,
  wktOf,
  type Attribute,
  type AttributeType,
  type Database,
  type Geography,
  type Polygon,
  type SqlValue,
} from '@splitdiv/readers/internal/gis';
import type { FeatureTable } from './feature-table.js';

const LAYER = 'areas';
const NOW = "(strftime('%Y-%m-%dT%H:%M:%fZ','now'))";
const SYSTEM = 'REFERENCES gpkg_spatial_ref_sys(srs_id)';

/** The tables of GeoPackage 1.2 and of its extension for metadata. */
const SCHEMA = `
  PRAGMA application_id = 0x47504B47;
  PRAGMA user_version = 10200;
  CREATE TABLE gpkg_spatial_ref_sys (srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY,
    organization TEXT NOT NULL, organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT);
  CREATE TABLE gpkg_contents (table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL, identifier TEXT UNIQUE,
    description TEXT DEFAULT '', last_change DATETIME NOT NULL DEFAULT ${NOW},
    min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE, srs_id INTEGER ${SYSTEM});
  CREATE TABLE gpkg_geometry_columns (table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents(table_name),
    column_name TEXT NOT NULL, geometry_type_name TEXT NOT NULL, srs_id INTEGER NOT NULL ${SYSTEM},
    z TINYINT NOT NULL, m TINYINT NOT NULL, PRIMARY KEY (table_name, column_name));
  CREATE TABLE gpkg_extensions (table_name TEXT, column_name TEXT, extension_name TEXT NOT NULL,
    definition TEXT NOT NULL, scope TEXT NOT NULL, UNIQUE (table_name, column_name, extension_name));
  CREATE TABLE gpkg_metadata (id INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, md_scope TEXT NOT NULL DEFAULT 'dataset',
    md_standard_uri TEXT NOT NULL, mime_type TEXT NOT NULL DEFAULT 'text/xml', metadata TEXT NOT NULL DEFAULT '');
  CREATE TABLE gpkg_metadata_reference (reference_scope TEXT NOT NULL, table_name TEXT, column_name TEXT,
    row_id_value INTEGER, timestamp DATETIME NOT NULL DEFAULT ${NOW},
    md_file_id INTEGER NOT NULL REFERENCES gpkg_metadata(id), md_parent_id INTEGER REFERENCES gpkg_metadata(id));`;

const COLUMN_TYPES: Readonly<Record<AttributeType, string>> = {
  integer: 'INTEGER',
  real: 'REAL',
  boolean: 'BOOLEAN',
  date: 'DATE',
  datetime: 'DATETIME',
  text: 'TEXT',
  json: 'TEXT',
};

/** A name, an id, an organisation, its code and the WKT. */
type SystemRow = readonly [string, number, string, number, string];

const UNKNOWN_PLANE: SystemRow = ['Undefined Cartesian SRS', -1, 'NONE', -1, 'undefined'];
const UNKNOWN_GLOBE: SystemRow = ['Undefined geographic SRS', 0, 'NONE', 0, 'undefined'];
const WGS_84: SystemRow = ['WGS 84', 4326, 'EPSG', 4326, WGS_84_WKT];
/** Above every EPSG code, as GDAL numbers them. */
const OWN_SYSTEM = 100000;

async function systemOf({ lonLat, crs, geographic }: Geography): Promise<SystemRow> {
  const stated = lonLat ? geographic : crs;
  if (!stated) return lonLat ? WGS_84 : UNKNOWN_PLANE;
  const wkt = await wktOf(stated);
  const [, organisation = 'EPSG', code = epsgCodeOf(wkt ?? '')] = /^(EPSG|ESRI):(\d+)$/.exec(stated.label) ?? [];
  if (code !== undefined) return [stated.label, Number(code), organisation, Number(code), wkt ?? 'undefined'];
  return wkt ? [stated.label, OWN_SYSTEM, 'NONE', OWN_SYSTEM, wkt] : UNKNOWN_PLANE;
}

/** Well-known binary's codes. */
const [POINT, POLYGON, MULTIPOLYGON] = [1, 3, 6];

/** GeoPackage's header and then well-known binary, all little-endian. */
function geometryBlob(system: number, polygons: readonly Polygon[], point?: readonly number[]): Uint8Array | null {
  if (polygons.length === 0 && !point) return null;
  const ringBytes = polygons.flat().reduce((sum, ring) => sum + 4 + 16 * ring.length, 0);
  const bytes = new Uint8Array(point ? 29 : 49 + 9 * polygons.length + ringBytes);
  const view = new DataView(bytes.buffer);
  let at = 0;
  const byte = (value: number): void => view.setUint8(at++, value);
  const whole = (value: number): void => view.setInt32((at += 4) - 4, value, true);
  const real = (value: number): void => view.setFloat64((at += 8) - 8, value, true);
  const begin = (type: number, count?: number): void => {
    byte(1);
    whole(type);
    if (count !== undefined) whole(count);
  };
  // "GP", the version, and flags for the byte order and for an envelope.
  [0x47, 0x50, 0, point ? 1 : 3].forEach(byte);
  whole(system);
  if (point) {
    begin(POINT);
    point.forEach(real);
    return bytes;
  }
  const [west, south, east, north] = boxOf(outlineCorners([polygons]));
  [west, east, south, north].forEach(real);
  begin(MULTIPOLYGON, polygons.length);
  for (const rings of polygons) {
    begin(POLYGON, rings.length);
    for (const ring of rings) {
      whole(ring.length);
      for (const [x, y] of ring) [x, y].forEach(real);
    }
  }
  return bytes;
}

/** Integers go as text, which SQLite converts with every digit. */
function sqlValue({ type, values }: Attribute, unit: number): SqlValue {
  const value = values[unit];
  if (value === null) return null;
  if (type === 'json' && value.startsWith('"')) return JSON.parse(value) as string;
  return type === 'real' ? Number(value) : type === 'boolean' ? +(value === 'true') : value;
}

function insert(database: Database, into: string, rows: Iterable<readonly SqlValue[]>): void {
  let statement: ReturnType<Database['prepare']> | undefined;
  for (const row of rows)
    (statement ??= database.prepare(`INSERT INTO ${into} VALUES (${row.map(() => '?').join()})`)).run(row);
  statement?.free();
}

function addLayer(database: Database, { geography: { shapes, points }, fields }: FeatureTable, system: number): void {
  const free = (name: string): string =>
    fields.some((field) => field.name.toLowerCase() === name) ? free(`${name}_`) : name;
  const [key, shape, type] = [free('fid'), free('geom'), shapes ? 'MULTIPOLYGON' : 'POINT'];
  const columns = fields.map((field) => `${sqlName(field.name)} ${COLUMN_TYPES[field.type]}`);
  database.run(
    `CREATE TABLE ${LAYER} (${key} INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, ${shape} ${type}, ${columns.join()})`,
  );
  const box = boxOf(shapes ? outlineCorners(shapes) : (points ?? []).filter((point) => point !== undefined));
  const contents = 'gpkg_contents (table_name, data_type, identifier, min_x, min_y, max_x, max_y, srs_id)';
  insert(database, contents, [[LAYER, 'features', LAYER, ...box, system]]);
  insert(database, 'gpkg_geometry_columns', [[LAYER, shape, type, system, 0, 0]]);
  function* rows(): Generator<SqlValue[]> {
    for (const unit of fields[0].values.keys()) {
      const blob = geometryBlob(system, shapes?.[unit] ?? [], shapes ? undefined : points?.[unit]);
      yield [unit + 1, blob, ...fields.map((field) => sqlValue(field, unit))];
    }
  }
  insert(database, LAYER, rows());
}

function addMetadata(database: Database, about: object): void {
  const extension = [null, 'gpkg_metadata', 'http://www.geopackage.org/spec120/#extension_metadata', 'read-write'];
  insert(
    database,
    'gpkg_extensions',
    ['gpkg_metadata', 'gpkg_metadata_reference'].map((table) => [table, ...extension]),
  );
  const text = JSON.stringify({ splitdiv: about });
  insert(database, 'gpkg_metadata', [
    [1, 'dataset', 'https://www.rfc-editor.org/rfc/rfc8259', 'application/json', text],
  ]);
  insert(database, 'gpkg_metadata_reference (reference_scope, table_name, md_file_id)', [['table', LAYER, 1]]);
}

/** One layer, in the units' own coordinates. */
export async function writeGeoPackage(table: FeatureTable): Promise<Uint8Array> {
  const system = await systemOf(table.geography);
  const systems = new Map([UNKNOWN_PLANE, UNKNOWN_GLOBE, WGS_84, system].map((row) => [row[1], [...row, null]]));
  return withDatabase(undefined, (database) => {
    database.run(`${SCHEMA} BEGIN`);
    insert(database, 'gpkg_spatial_ref_sys', systems.values());
    addLayer(database, table, system[1]);
    addMetadata(database, table.about);
    database.run('COMMIT');
    return database.export();
  });
}
