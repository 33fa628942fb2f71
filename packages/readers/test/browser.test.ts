import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { runInNewContext } from 'node:vm';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { rolldown } from 'rolldown';
import { beforeAll, expect, it } from 'vitest';
import type * as readers from '../dist/index.js';
import { box, collection, feature, hasGdal, scratch, UTM, writeStack } from './gis/helpers.js';
import { FILES } from './marxan/project.js';

const folder = scratch();
let readDataset: typeof readers.readDataset;

// The bundle runs with a worker's globals, and none of Node's.
beforeAll(async () => {
  const input = fileURLToPath(new URL('../dist/index.js', import.meta.url));
  const bundle = await rolldown({ input, platform: 'browser', logLevel: 'silent' });
  const { output } = await bundle.generate({ format: 'iife', name: 'readers', codeSplitting: false });
  const web = {
    TextDecoder,
    TextEncoder,
    DecompressionStream,
    URL,
    crypto,
    setTimeout,
    Uint8Array,
    ArrayBuffer,
    atob,
    console,
  };
  ({ readDataset } = runInNewContext(`self = globalThis; ${output[0].code}; readers`, web));
});

const unitsIn = async (occurrences: Uint8Array, encoding?: string) =>
  (await readDataset({ kind: 'areas', occurrences: 'a', encoding }, { a: occurrences })).units.join();

it('reads gzip, quotes and code pages', async () => {
  const table = 'site,species\n"Zl\xedn, \x8a",Aa';
  expect(await unitsIn(gzipSync(Buffer.from(table, 'latin1')), 'windows-1250')).toBe('Zlín, Š');
  expect(await unitsIn(Buffer.from('site,species\nZlín,Aa', 'utf16le'))).toBe('Zlín');
});

it('reads a workbook', async () => {
  const row = (...cells: string[]) => `<row>${cells.map((cell) => `<c t="str"><v>${cell}</v></c>`).join('')}</row>`;
  const workbook = zipSync({
    'xl/workbook.xml': Buffer.from('<workbook><sheet name="a" id="1"/></workbook>'),
    'xl/_rels/workbook.xml.rels': Buffer.from('<r><Relationship Id="1" Type="/worksheet" Target="a.xml"/></r>'),
    'xl/a.xml': Buffer.from(`<sheetData>${row('site', 'species')}${row('north', 'Aa')}</sheetData>`),
  });
  expect(await unitsIn(workbook)).toBe('north');
});

it('reads a Marxan project', async () =>
  expect((await readDataset({ kind: 'marxan', project: 'input.dat' }, FILES)).taxa.join()).toBe('Aus bus,Cus dus'));

it.skipIf(!hasGdal)('reads a shapefile and a GeoTIFF, with their sidecars', async () => {
  folder.write('units.geojson', collection([feature({ id: 'é' }, [box(400e3, 6200e3, 200e3, 200e3)])], UTM));
  folder.write('points.csv', 'species,lon,lat\nAa,21,-33.5');
  folder.run('ogr2ogr units.shp units.geojson');
  writeStack(folder, 'stack', { Aa: [[1, -9]], Bb: [[0, -9]] });
  folder.run('gdal_translate -co COMPRESS=DEFLATE stack.vrt stack.tif');
  folder.write('stack.tif.aux.xml', '<PAMRasterBand band="2"><Description>Cc</Description></PAMRasterBand>');
  const files = Object.fromEntries(readdirSync(folder.path()).map((name) => [name, readFileSync(folder.path(name))]));
  const binned = await readDataset({ kind: 'areas', occurrences: 'points.csv', geometry: 'units.shp' }, files);
  const cells = await readDataset({ kind: 'areas', occurrences: 'stack.tif' }, files);
  expect([binned.units, binned.taxa, cells.units, cells.taxa].join(' ')).toBe('é Aa c1 Aa,Cc');
});

it('reads zipped Parquet', async () => {
  const table = readFileSync(new URL('parquet/duckdb-zstd.parquet', import.meta.url));
  const data = await readDataset({ kind: 'areas', occurrences: 'a', grid: 1 }, { a: zipSync({ 'a.parquet': table }) });
  expect(data.taxa.join()).toBe('Aa bé,Cc dd');
});

it.skipIf(!hasGdal)('reads a GeoPackage', async () => {
  folder.write('cells.geojson', collection([feature({ id: 'a' }, [box(1, 1)])]));
  folder.run('ogr2ogr cells.gpkg cells.geojson');
  const files = { cells: readFileSync(folder.path('cells.gpkg')), points: 'species,lon,lat\nAa,1.5,1.5' };
  expect((await readDataset({ kind: 'areas', occurrences: 'points', geometry: 'cells' }, files)).units.join()).toBe(
    'a',
  );
});
