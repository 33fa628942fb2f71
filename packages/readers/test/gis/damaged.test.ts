import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { emptyLog } from '../../../../tools/testing/reading.js';
import { rounds } from '../../../../tools/testing/rounds.js';
import { InputError } from '../../../core/dist/util/errors.js';
import { seededRandom } from '../../../core/dist/util/random.js';
import { inLonLat } from '../../../splitdiv/dist/outputs/maps/write-geojson.js';
import { deriveBoundary } from '../../dist/geometry/derive-boundary.js';
import { readPointRecords } from '../../dist/points/read-point-records.js';
import { openTable } from '../../dist/tables/read-table.js';
import { box, collection, feature, hasGdal, rasterOf, scratch, unitsOf, UTM, writeStack } from './helpers.js';

const folder = scratch();
const { path, write, run } = folder;
const ROUNDS = rounds(100, 'SPLITDIV_FUZZ_ROUNDS');

function mutated(original: Buffer, random: () => number): Buffer {
  const below = (limit: number) => Math.floor(random() * limit);
  const [bytes, at] = [Buffer.from(original), below(original.length)];
  const kind = below(6);
  if (kind === 0) return bytes.subarray(0, at);
  if (kind === 1) return Buffer.concat([bytes.subarray(0, at), bytes.subarray(at + 1 + below(8))]);
  for (let left = below(3); left >= 0; left--) {
    bytes[below(bytes.length)] = kind === 2 ? bytes[at] : kind === 3 ? 255 * below(2) : below(256);
  }
  return bytes;
}

/** Each damaged copy must give usable units or an InputError. */
async function survives(name: string, read: () => Promise<{ names; geography }>) {
  const [original, random] = [readFileSync(path(name)), seededRandom(7)];
  await read();
  for (let round = 0; round < ROUNDS; round++) {
    write(name, mutated(original, random));
    const outcome = await read()
      .then(async (units) => (await inLonLat(units.geography), deriveBoundary(units).perimeter.every(Number.isFinite)))
      .catch((error) => error instanceof InputError || error);
    expect(outcome, `round ${round}`).toBe(true);
  }
  write(name, original);
}

const features = [feature({ id: 'a' }, [box(0, 0, 3, 3), box(1, 1)]), feature({ id: 'b' }, [box(1, 1)], [box(3, 0)])];
write('units.geojson', JSON.stringify(JSON.parse(collection(features, UTM))));

it('damaged GeoJSON', () => survives('units.geojson', () => unitsOf(path('units.geojson'))));

it('damaged point records', () => {
  write('points.csv', 'species,lon,lat,count\nAa bb,18.25,-33.5,2\n"Cc dd",18.5,-33.75,\nAa bb,1e1,4,1\n');
  return survives('points.csv', async () => {
    const table = await openTable(path('points.csv'), 'occurrences', {}, emptyLog());
    return (await readPointRecords(table, { grid: 0.25 }, emptyLog())).units;
  });
});

describe.skipIf(!hasGdal)('damaged binary files', () => {
  it.each(['shp', 'dbf', 'prj'])('.%s', (extension) => {
    run('ogr2ogr -overwrite units.shp units.geojson');
    return survives(`units.${extension}`, () => unitsOf(path('units.shp')));
  });

  it.each(['LZW', 'DEFLATE -co PREDICTOR=3', 'PACKBITS -a_srs ESRI:102003', 'NONE -co BIGTIFF=YES'])(
    'GeoTIFF with %s',
    (options) => {
      const grid = Array.from({ length: 8 }, (_, row) => Array.from({ length: 8 }, (_, column) => (row * column) % 7));
      writeStack(folder, 'stack', { s: grid, t: grid });
      run(`gdal_translate -co COMPRESS=${options} stack.vrt stack.tif`);
      return survives('stack.tif', async () => (await rasterOf(path('stack.tif'))).units);
    },
  );
});
