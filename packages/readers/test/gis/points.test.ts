import { describe, expect, it } from 'vitest';
import { emptyLog } from '../../../../tools/testing/reading.js';
import { seededRandom } from '../../../core/dist/util/random.js';
import { looksLikePointRecords } from '../../dist/geometry/coordinate-columns.js';
import { readPointRecords } from '../../dist/points/read-point-records.js';
import { openTable } from '../../dist/tables/read-table.js';
import { amountsOf, box, collection, feature, unitsOf, UTM } from './helpers.js';

async function bin(rows: string[], options: object, log = emptyLog()) {
  const table = await openTable({ text: rows.join('\n') }, 'occurrences', {}, log);
  return amountsOf(await readPointRecords(table, options, log));
}

it('tells point records from other tables', () => {
  expect(looksLikePointRecords(['Species', 'Latitude (°)', 'LONG'])).toBe(true);
  expect(looksLikePointRecords(['plant', 'x', 'y'], 'plant')).toBe(true);
  expect(looksLikePointRecords(['site', 'lon', 'lat', 'Aa bb', 'Cc dd'])).toBe(false);
});

it('accounts for every record of a GBIF download', async () => {
  const rows = [
    'gbifID|taxonID|scientificName|species|locality|occurrenceStatus|individualCount|decimalLatitude|decimalLongitude',
    '1|9|Aa bb L.|Aa bb|"Top road|PRESENT|40|-33.9|18.4',
    '2|9|Aa bb L.|Aa bb|5" north|PRESENT||-33.8|18.3',
    '3|8|Aa L.|||PRESENT||-33.9|18.4',
    '4|7|Cc dd|Cc dd||ABSENT||-33.9|18.4',
    '5|7|Cc dd|Cc dd||PRESENT|||',
    '6|7|Cc dd|Cc dd||PRESENT||0|0',
    '7|7|Cc dd|Cc dd||PRESENT||-133|18',
    '8|7|Cc dd|Cc dd||PRESENT|0|-33|18',
    '9|7|Cc dd|Cc dd||PRESENT||-33|18',
  ].map((row) => row.replaceAll('|', '\t'));
  const log = emptyLog();
  expect(await bin(rows, { grid: 0.25 }, log)).toEqual({ 'x18.375_y-33.875 Aa bb': 2, 'x18.125_y-32.875 Cc dd': 1 });
  expect(log.warnings.join()).toMatch(
    /6 of 9 records: 1 with no "species" \(line 4\).*absent.*no coordinates.*0°.*impossible.*amount of 0/,
  );
});

it('puts a point on a grid line in the cell to its north-east, whatever the binary fraction', async () => {
  expect(await bin(['species;lon;lat;count', 'a;0,3;0,7;2', 'a;0,35;0,75;1,5', 'b;180;90;'], { grid: 0.1 })).toEqual({
    'x0.35_y0.75 a': 3.5,
    'x-179.95_y89.95 b': 1,
  });
});

describe('binning by geometry', () => {
  const layer = (crs?: string, ...features: object[]) => unitsOf({ text: collection(features, crs) });

  it('respects holes, and counts a point on a border once', async () => {
    const units = await layer(
      undefined,
      feature({ id: 'ring' }, [box(1, 1, 3, 3), box(2, 2)]),
      feature({ id: 'east' }, [box(4, 1)]),
    );
    const log = emptyLog();
    const rows = ['species,lon,lat', 'in,1.5,1.5', 'hole,2.5,2.5', 'border,4,1.5', 'rim,5,2'];
    expect(await bin(rows, { units }, log)).toEqual({ 'ring in': 1, 'east border': 1, 'east rim': 1 });
    expect(log.warnings.join()).toMatch(/1 outside every unit \(line 3\).*1 taxon: "hole"/);
  });

  it('agrees with distance from the centre for a many-sided disc', async () => {
    const at = (angle: number, radius: number) => [20 + radius * Math.cos(angle), 10 + radius * Math.sin(angle)];
    const units = await layer(
      undefined,
      feature({ id: 'disc' }, [Array.from({ length: 500 }, (_, k) => at((k * Math.PI) / 250, 1))]),
    );
    const random = seededRandom(1);
    const rows = Array.from({ length: 400 }, (_, k) =>
      k % 2 ? `in,${at(random() * 7, 0.999)}` : `out,${at(random() * 7, 1.001)}`,
    );
    expect(await bin(['species,lon,lat', ...rows], { units })).toEqual({ 'disc in': 200 });
  });

  it('projects degrees onto a known map, and takes map coordinates as they are', async () => {
    // The zone's central meridian is 21° east, and its false northing is at the equator.
    const units = await layer(UTM, feature({ id: 'a' }, [box(499_000, 9_999_000, 2000, 2000)]));
    expect(await bin(['species,lon,lat', 's,21,0', 't,21.1,0'], { units })).toEqual({ 'a s': 1 });
    expect(await bin(['species,x,y', 's,500000,10000000'], { units })).toEqual({ 'a s': 1 });
  });

  it('explains an unknown projection and swapped columns', async () => {
    const unknown = await layer(undefined, feature({ id: 'a' }, [box(5e5, 1e7)]));
    await expect(bin(['species,lon,lat', 's,21,0'], { units: unknown })).rejects.toThrow(
      /does not name its projection/,
    );
    const units = await layer(undefined, feature({ id: 'a' }, [box(18, -34)]));
    await expect(bin(['species,lon,lat', 's,-33.5,18.5'], { units })).rejects.toThrow(/swapped/);
  });
});

it.each([{}, { grid: 10_000 }])('names --grid when given %j', (options) =>
  expect(bin(['species,lon,lat', 's,1,1'], options)).rejects.toThrow(/--grid/),
);
