import { mkdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { emptyLog, loadDataset } from '../../../../tools/testing/reading.js';
import { openTable } from '../../dist/tables/read-table.js';
import { scratch } from '../gis/helpers.js';
import { holdingsOf } from '../inputs/support.js';

const { path, write } = scratch();
const sample = (name: string) => fileURLToPath(new URL(`${name}.parquet`, import.meta.url));
const binned = async (occurrences: string, options: object = { grid: 1 }) =>
  holdingsOf(await loadDataset('areas', { occurrences, ...options }));

async function rowsIn(file: string) {
  const rows: string[] = [];
  (await openTable(file, 'costs', {}, emptyLog())).eachRow((cells, line) => void rows.push(`${line}:${cells.join()}`));
  return rows;
}

it.each(['snappy', 'gzip', 'zstd'])('reads every type as a CSV file would have it, under %s', async (codec) => {
  const file = sample(`duckdb-${codec}`);
  expect((await rowsIn(file)).slice(0, 3)).toEqual([
    '1:9007199254740993,Aa bé,18.4,-33.9,0.7,2020-03-04,X;Y,PRESENT',
    '2:2,Cc dd,19.5,-33.5,0.25,,,PRESENT',
    '3:3,,19.5,-33.5,1,,,PRESENT',
  ]);
  expect(await binned(file)).toEqual({ 'x18.5_y-33.5': { 'Aa bé': 1 }, 'x19.5_y-33.5': { 'Cc dd': 1 } });
});

it('keeps every digit of a decimal, so that long ids stay apart', async () => {
  expect(await rowsIn(sample('duckdb-decimals'))).toEqual([
    '1:617700169958293503,12345678901234567890123,0.3,-21.7',
    '2:617700169958293504,-100,,0.05',
  ]);
});

it('reads every row group, held or not, and gzipped too', async () => {
  write('a.parquet.gz', gzipSync(readFileSync(sample('arrow-groups'))));
  for (const file of [sample('arrow-groups'), path('a.parquet.gz')]) {
    expect(await rowsIn(file)).toEqual(['1:Aa bé,18.4,-33.9', '2:Cc dd,19.5,-33.5', '3:Cc dd,19.6,-33.5']);
    expect(await binned(file, { grid: 1, where: ['species=Cc dd'] })).toEqual({ 'x19.5_y-33.5': { 'Cc dd': 2 } });
  }
});

it("joins the parts of GBIF's download, zipped or not, and records each once", async () => {
  const parts = [Buffer.alloc(0), ...['snappy', 'zstd'].map((codec) => readFileSync(sample(`duckdb-${codec}`)))];
  const files = parts.map((bytes, at) => [`occurrence.parquet/00000${at}`, bytes] as const);
  mkdirSync(path('occurrence.parquet'));
  for (const [name, bytes] of files) write(name, bytes);
  write('download.zip', Buffer.from(zipSync(Object.fromEntries(files))));
  for (const [name, inputs] of Object.entries({ 'download.zip': 1, 'occurrence.parquet': 3 })) {
    const data = await loadDataset('areas', { occurrences: path(name), grid: 1 });
    expect(holdingsOf(data)).toEqual({ 'x18.5_y-33.5': { 'Aa bé': 2 }, 'x19.5_y-33.5': { 'Cc dd': 2 } });
    expect(data.inputs).toHaveLength(inputs);
  }
  write('occurrence.parquet/000003', readFileSync(sample('arrow-groups')));
  await expect(binned(path('occurrence.parquet'))).rejects.toThrow(/000003.*its columns are not those/);
});

it.each(['geo-points', 'typed-points'])('bins %s into projected GeoParquet units', async (name) => {
  const data = await loadDataset('areas', {
    occurrences: sample(name),
    geometry: sample('geo-units'),
    costColumn: 'cost',
  });
  expect([holdingsOf(data), data.geography.crs.label]).toEqual([{ east: { Aa: 1 } }, 'EPSG:32734']);
  expect([...data.costs]).toEqual([2, 3]);
  expect(data.warnings.join()).toMatch(/1 with no coordinates \(feature 2\)/);
});

it('refuses what it cannot read', async () => {
  await expect(binned(sample('duckdb-brotli'))).rejects.toThrow(/compressed with BROTLI/);
  write('cut.parquet', readFileSync(sample('duckdb-snappy')).subarray(0, 300));
  await expect(binned(path('cut.parquet'))).rejects.toThrow(/damaged or cut short/);
  await expect(binned(sample('geo-points'), { geometry: sample('duckdb-gzip') })).rejects.toThrow(/has no geometry/);
});
