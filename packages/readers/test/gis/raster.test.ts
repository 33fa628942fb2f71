import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { hasSharedData, sharedPath } from '../../../../tools/testing/needs.js';
import { emptyLog } from '../../../../tools/testing/reading.js';
import { seededRandom } from '../../../core/dist/util/random.js';
import { decimalOfFloat32 } from '../../dist/rasters/bands.js';
import { transformOf } from '../../dist/rasters/grid.js';
import { amountsOf, box, hasGdal, rasterOf, scratch, writeStack } from './helpers.js';

const folder = scratch();
const { path, run } = folder;

it('reads a 32-bit float as the decimal that was stored', () => {
  const decimals = Array.from({ length: 99_999 }, (_, at) => (at + 1) / 1e4);
  expect(decimals.filter((value) => decimalOfFloat32(Math.fround(value)) !== value)).toEqual([]);
  expect(decimalOfFloat32(Math.fround(0.7) - 2 ** -24)).toBeLessThan(0.7);
});

it.each([1e300, 1e-300, 0, NaN])('takes no position from a pixel size of %d', (size) => {
  const tags = (side: number) => ({ 33550: [side, side, 0], 33922: [0, 0, 0, 18, -30, 0] });
  expect(transformOf(tags(2), false)).toEqual([18, 2, 0, -30, 0, -2]);
  expect(transformOf(tags(size), false)).toBeUndefined();
});

it.skipIf(!hasSharedData())("gives moss's table at a threshold of 0.3", async () => {
  const amounts = amountsOf(await rasterOf(sharedPath('data/moss/moss_comm.tif')));
  const rows = readFileSync(sharedPath('data/moss/occurrences.csv'), 'utf8').trim().split('\n').slice(1);
  const present = Object.keys(amounts).filter((key) => amounts[key] >= 0.3);
  expect(present.sort()).toEqual(rows.map((row) => row.replace(',', ' ')).sort());
});

describe.skipIf(!hasGdal)('rasters that GDAL writes', () => {
  const random = seededRandom(1);
  const [width, height] = [70, 50];
  const grid = () =>
    Array.from({ length: height }, (_, row) =>
      Array.from({ length: width }, (_, column) =>
        row === column ? -9 : Math.max(0, Math.floor(random() * 15) - 5) / 10,
      ),
    );
  const bands = { 'Aa bb': grid(), 'Cé & d': grid(), Ee_ff: grid() };
  writeStack(folder, 'stack', bands);
  const truth = Object.fromEntries(
    Object.entries(bands).flatMap(([taxon, rows]) =>
      rows.flat().flatMap((value, pixel) => (value > 0 ? [[`c${pixel + 1} ${taxon}`, value]] : [])),
    ),
  );

  it.each([
    '-co COMPRESS=NONE',
    '-co COMPRESS=LZW -co BLOCKYSIZE=50',
    '-co COMPRESS=LZW -co PREDICTOR=3 -co INTERLEAVE=BAND',
    '-co COMPRESS=DEFLATE -co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=32',
    '-co COMPRESS=PACKBITS -co BIGTIFF=YES',
    '-co COMPRESS=ZSTD',
    '-co ENDIANNESS=BIG -co BLOCKYSIZE=1 -co INTERLEAVE=BAND',
    '-co COMPRESS=LERC',
    '-of COG -co BLOCKSIZE=32',
    '-mo AREA_OR_POINT=Point',
    '-ot Int16 -scale 0 1 0 10 -a_scale 0.1 -co COMPRESS=LZW -co PREDICTOR=2',
    '-a_nodata none -mask mask,1 --config GDAL_TIFF_INTERNAL_MASK YES',
  ])('reads one made with %s', async (options) => {
    run(`gdal_translate ${options} stack.vrt stack.tif`);
    const read = await rasterOf(path('stack.tif'));
    expect(read.units.names).toHaveLength(width * height - height);
    expect(amountsOf(read)).toEqual(truth);
    expect(read.units.geography.lonLat).toBe(true);
    expect(read.units.geography.shapes[0]).toEqual([[box(18.25, -30.25, 0.25, 0.25)]]);
  });

  it('asks for an undeclared mark of missing data', async () => {
    run('gdal_translate -a_nodata none stack.vrt bare.tif');
    await expect(rasterOf(path('bare.tif'))).rejects.toThrow(/cell c1.*-a_nodata -9/);
  });

  it('numbers bands that have no description, and warns', async () => {
    run('gdal_translate -a_nodata -9 stack0.asc one.tif');
    const log = emptyLog();
    expect((await rasterOf(path('one.tif'), log)).taxa).toEqual(['band_1']);
    expect(log.warnings.join()).toMatch(/--rename/);
  });

  it('takes descriptions and the mark of missing data from an .aux.xml file', async () => {
    run('gdal_translate -a_nodata none stack0.asc side.tif');
    const band =
      '<PAMRasterBand band="1"><Description>Aa bb</Description><NoDataValue>-9</NoDataValue></PAMRasterBand>';
    folder.write('side.tif.aux.xml', `<PAMDataset>${band}</PAMDataset>`);
    expect(run('gdalinfo side.tif')).toMatch(/Description = Aa bb\s+NoData Value=-9/);
    const { taxa, units } = await rasterOf(path('side.tif'));
    expect([taxa, units.names.length]).toEqual([['Aa bb'], width * height - height]);
  });

  it('refuses a taxon in two bands', async () => {
    run('gdal_translate -b 1 -b 1 stack.vrt twice.tif');
    await expect(rasterOf(path('twice.tif'))).rejects.toThrow(/bands 1 and 2/);
  });
});
