import { InputError, listNames, quoted } from '@splitdiv/core/internal/util';
import { emptyLog, type InputLog } from '../files/input-log.js';
import type { InputFile } from '../files/open.js';
import { crsFromName, crsFromWkt, type StatedCrs } from '../geometry/crs.js';
import type { AttributeType } from '../geometry/geography.js';
import type { Layer } from '../geometry/layer.js';
import { rowsOf, sqlName, withDatabase, type Database, type SqlValue } from '../geopackage/sqlite.js';
import { shapeOf, type Fail } from './geojson-geometry.js';
import { geometryFromWkb } from './wkb.js';

/** Where SQLite's header says whether changes go to a log beside the file: 2 if they do. */
const JOURNAL_BYTES = [18, 20] as const;

/** By the code in a geometry's flags. */
const ENVELOPE_BYTES = [0, 32, 48, 48, 64];

export const readGeoPackage = (file: InputFile, _: string | undefined, log: InputLog): Promise<Layer> =>
  withLayer(file, log, async (database, { table, shapeColumn, system }, fail) => ({
    ...featuresIn(database, table, shapeColumn, fail),
    rowId: 'fid',
    stated: system === undefined ? undefined : await systemOf(database, system),
  }));

/** Whether the layer has a geometry, and is no plain table. */
export const hasShapes = (file: InputFile, { files }: InputLog): Promise<boolean> =>
  withLayer(file, emptyLog(files), async (_, { shapeColumn }) => shapeColumn !== undefined);

interface StoredLayer {
  readonly table: string;
  readonly shapeColumn?: string;
  readonly system?: number;
}

async function withLayer<Result>(
  file: InputFile,
  log: InputLog,
  use: (database: Database, layer: StoredLayer, fail: Fail) => Promise<Result>,
): Promise<Result> {
  const fail: Fail = (cause) => {
    throw new InputError(cause, { file: file.name });
  };
  return withDatabase(await withoutJournal(file, log), async (database) => {
    try {
      return await use(database, layerIn(database, file, fail, log), fail);
    } catch (error) {
      if (error instanceof InputError) throw error;
      return fail(`this GeoPackage is damaged or cut short (${(error as Error).message}). Export it again.`);
    }
  });
}

/** A GIS keeps saved edits in a -wal file until it closes the layer, and the GeoPackage alone is then out of date. */
async function withoutJournal({ name, path, bytes, inside }: InputFile, { files }: InputLog): Promise<Uint8Array> {
  if (bytes[JOURNAL_BYTES[0]] !== 2) return bytes;
  const member = inside?.archive.find(`${inside.member}-wal`);
  const beside = inside || path === undefined ? undefined : await files.read(`${path}-wal`);
  if (member === undefined ? beside?.bytes.length : inside?.archive.sizeOf(member)) {
    const cause = 'its latest edits are still in the -wal file beside it. Close it in the program that has it open.';
    throw new InputError(`${cause} If none has, open and close it once.`, { file: name });
  }
  return new Uint8Array(bytes).fill(1, ...JOURNAL_BYTES);
}

function layerIn(database: Database, file: InputFile, fail: Fail, log: InputLog): StoredLayer {
  // A view or a virtual table is a program, which might never end.
  const stored = "SELECT lower(name) FROM sqlite_master WHERE type = 'table' AND rootpage > 0";
  const tables = new Set([...rowsOf(database, stored)].map(([name]) => name));
  const isStored = (name: string): boolean => tables.has(name.replace(/[A-Z]/g, (letter) => letter.toLowerCase()));
  if (!isStored('gpkg_contents') || !isStored('gpkg_spatial_ref_sys')) {
    fail('this SQLite database is not a GeoPackage. Convert it with: ogr2ogr layers.gpkg FILE');
  }
  const table = chooseLayer(database, file, fail, log);
  if (!isStored(table)) {
    fail(`the layer ${quoted(table)} is a view or is missing. Export it with: ogr2ogr copy.gpkg FILE LAYER`);
  }
  const listed = 'SELECT column_name, srs_id FROM gpkg_geometry_columns WHERE table_name = ? COLLATE NOCASE';
  const [[shapeColumn, system] = []] = isStored('gpkg_geometry_columns') ? rowsOf(database, listed, table) : [];
  return shapeColumn === undefined ? { table } : { table, shapeColumn: String(shapeColumn), system: Number(system) };
}

function chooseLayer(database: Database, { name, part }: InputFile, fail: Fail, log: InputLog): string {
  const ofType = (type: string): string[] =>
    [...rowsOf(database, 'SELECT table_name FROM gpkg_contents WHERE lower(data_type) = ?', type)].map(String);
  // QGIS keeps its styles in a table.
  const [maps, plain] = [ofType('features'), ofType('attributes').filter((table) => table !== 'layer_styles')];
  const all = [...maps, ...plain];
  if (all.length === 0) fail('this GeoPackage has no vector layer. Save a raster as GeoTIFF.');
  if (part !== undefined) {
    const named =
      all.find((table) => table === part) ?? all.find((table) => table.toLowerCase() === part.toLowerCase());
    return named ?? fail(`there is no layer ${quoted(part)}. Its layers are ${listNames(all)}.`);
  }
  const choices = maps.length > 0 ? maps : plain;
  if (choices.length > 1) fail(`it has the layers ${listNames(all)}. Name one, as in ${quoted(`${name}#${all[0]}`)}.`);
  if (all.length > 1) log.notes.push(`${name}: read the layer ${quoted(choices[0])}.`);
  return choices[0];
}

function featuresIn(database: Database, table: string, shapeColumn: string | undefined, fail: Fail): Layer {
  const columns = [...rowsOf(database, 'SELECT name, upper(type) FROM pragma_table_info(?)', table)];
  const names = columns.map(([name]) => String(name));
  const shapeAt = names.findIndex((name) => name.toLowerCase() === shapeColumn?.toLowerCase());
  const rows = rowsOf(database, `SELECT ${names.map(sqlName).join()} FROM ${sqlName(table)}`);
  const features = Array.from(rows, (row, index) => {
    const failHere: Fail = (cause) => fail(`feature ${index + 1} ${cause}`);
    const properties = new Map<string, string>();
    row.forEach((value, at) => at !== shapeAt && properties.set(names[at], textOf(value, columns[at][1])));
    const untrimmed = row.flatMap((value, at) =>
      typeof value === 'string' && value !== (value.trim() || null) ? [[names[at], value] as const] : [],
    );
    const verbatim = untrimmed.length > 0 ? new Map(untrimmed) : undefined;
    return { properties, verbatim, ...shapeOf(geometryOf(row[shapeAt] ?? null, failHere), failHere) };
  });
  return { features, types: new Map(names.map((name, at) => [name, typeOf(String(columns[at][1]))])) };
}

const TYPES: Readonly<Record<string, AttributeType>> = { BOOLEAN: 'boolean', DATE: 'date', DATETIME: 'datetime' };

const typeOf = (declared: string): AttributeType =>
  TYPES[declared] ?? (declared.includes('INT') ? 'integer' : /REAL|FLOAT|DOUBLE/.test(declared) ? 'real' : 'text');

function textOf(value: SqlValue, type: SqlValue): string {
  if (typeof value === 'object') return '';
  return type === 'BOOLEAN' && typeof value === 'bigint' ? String(value !== 0n) : String(value).trim();
}

/** Well-known binary behind a header: GP, a version, flags, the system's id and perhaps an envelope. */
function geometryOf(blob: SqlValue, fail: Fail): unknown {
  if (blob === null) return null;
  const isMarked = typeof blob === 'object' && blob[0] === 0x47 && blob[1] === 0x50;
  const envelope = isMarked ? ENVELOPE_BYTES.at((blob[3] >> 1) & 7) : undefined;
  if (!isMarked || envelope === undefined) return fail('has a damaged geometry. Export the layer again.');
  return geometryFromWkb(blob.subarray(8 + envelope), fail);
}

/** By its code where that can be converted, since a text may leave out the shift of the datum. */
async function systemOf(database: Database, id: number): Promise<StatedCrs | undefined> {
  const [row = []] = rowsOf(database, 'SELECT * FROM gpkg_spatial_ref_sys WHERE srs_id = ?', id);
  const header = [...rowsOf(database, "SELECT name FROM pragma_table_info('gpkg_spatial_ref_sys')")].map(String);
  const cell = (name: string): string => String(row[header.indexOf(name)] ?? '');
  const written = crsFromWkt(cell('definition')) ?? crsFromWkt(cell('definition_12_063'));
  if (written?.lonLat || !/^epsg$/i.test(cell('organization'))) return written;
  const coded = await crsFromName(`EPSG:${cell('organization_coordsys_id')}`);
  if (coded.lonLat || !written) return written ?? coded;
  return {
    ...coded,
    crs: { ...written.crs, ...coded.crs, definition: coded.crs.definition ?? written.crs.definition },
  };
}
