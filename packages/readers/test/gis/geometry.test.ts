import { readFileSync, rmSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { emptyLog } from '../../../../tools/testing/reading.js';
import { pointsFromColumns } from '../../dist/geometry/coordinate-columns.js';
import { deriveBoundary } from '../../dist/geometry/derive-boundary.js';
import { nested } from '../../dist/geometry/rings.js';
import { box, collection, feature, hasGdal, lengthsOf, scratch, unitsOf, UTM } from './helpers.js';

const { path, write, run } = scratch();
const layer = (...rows: object[]) => ({ text: collection(rows.map((row, at) => feature(row, [box(at, 0)]))) });

describe('the id property', () => {
  const source = layer({ id: 1, code: '001', puid: 2, cost: 1.5 }, { id: 2, code: '002', puid: 1, cost: 2 });

  it.each([
    [{ idProperty: 'CODE' }, ['001', '002']],
    [{ knownNames: ['002', '001'] }, ['001', '002']],
    [{}, ['2', '1']],
  ])('is settled by %j', async (options, names) => {
    const units = await unitsOf(source, options);
    expect(units.names).toEqual(names);
    expect(units.columns.get('cost')).toEqual(['1.5', '2']);
  });

  it.each([{ knownNames: ['1', '2'] }, { knownNames: ['north'] }, { idProperty: 'name' }])(
    'is not guessed from %j',
    (options) => expect(unitsOf(source, options)).rejects.toThrow(/--id-property.*"puid"/),
  );

  it('is reported where it is blank, not passed over for another', () =>
    expect(unitsOf(layer({ name: 'a', cost: 1 }, { name: null, cost: 2 }))).rejects.toThrow(/feature 2 has no "name"/));

  it("is found beside Python's NaN", async () => {
    const text = layer({ id: 'a', depth: 0 }).text.replace('"depth": 0', '"depth": NaN');
    expect((await unitsOf({ text })).columns.get('depth')).toEqual(['']);
  });

  it('keeps every digit of a long number', async () => {
    const text = layer({ id: 1 }).text.replace('"id": 1', '"id": 599686042433355775');
    expect((await unitsOf({ text })).names).toEqual(['599686042433355775']);
  });

  it('joins features that share it, and blanks what they disagree on', async () => {
    const log = emptyLog();
    const units = await unitsOf(
      layer({ id: 'a', cost: 1, zone: 'z' }, { id: 'a', cost: 2, zone: 'z' }),
      { idProperty: 'id' },
      log,
    );
    expect(Object.fromEntries(units.columns)).toEqual({ cost: [''], zone: ['z'] });
    expect(units.geography.shapes[0]).toHaveLength(2);
    expect(log.warnings.join()).toMatch(/one unit: "a"/);
  });
});

it.each([
  ['{"type":"FeatureCollection",\n"features":[{]}', /line 2/],
  ['{"type":"Topology"}', /TopoJSON/],
  ['<gml/>', /ogr2ogr/],
  [collection([]), /no features/],
  [
    collection([{ properties: { id: 1 }, geometry: { type: 'LineString', coordinates: box(0, 0) } }]),
    /feature 1 is a LineString/,
  ],
  [collection([feature({ id: 1 }, [box(0, 0)]), feature({ id: 2 }, box(0, 0))]), /feature 2 has a ring/],
])('explains a file that is not a layer of units (%#)', (text, message) =>
  expect(unitsOf({ text })).rejects.toThrow(message),
);

it('nests rings whatever their winding and order', () => {
  const [land, lake, island, pond] = [box(0, 0, 9, 9), box(1, 1, 7, 7), box(2, 2, 5, 5), box(3, 3)];
  expect(nested([pond, land, island, lake])).toEqual([
    [land, lake],
    [island, pond],
  ]);
});

it('takes points from coordinate columns', () => {
  const columns = { cost: ['1', '2'], Lat: ['-33,125', 'NA'], Long: ['18.250', '19'] };
  expect(pointsFromColumns(new Map(Object.entries(columns)))).toEqual({
    lonLat: true,
    isAssumed: false,
    points: [[18.25, -33.125], undefined],
  });
  expect(pointsFromColumns(new Map([['cost', ['1']]]))).toBeUndefined();
});

describe.skipIf(!hasGdal)('files that GDAL writes', () => {
  const features = [
    feature({ site: 'Café', cost: 1.5, pu: 7 }, [box(0, 0, 3, 3), box(1, 1)]),
    feature({ site: '007', cost: 2, pu: 8 }, [box(1, 1)], [box(3, 0)]),
  ];
  write('source.geojson', collection(features, UTM));

  it.each([
    ['plain.shp', ''],
    ['utf8.shp', ' -lco ENCODING=UTF-8'],
    ['dos.shp', ' -lco ENCODING=CP850'],
    ['z.shp', ' -dim XYZM'],
    ['z.geojson', ' -dim XYZ'],
  ])('%s gives the same units', async (name, options) => {
    run(`ogr2ogr ${name} source.geojson${options}`);
    const units = await unitsOf(path(name), { knownNames: ['007', 'café'] });
    expect(Object.fromEntries(units.columns)).toEqual({ cost: ['1.5', '2'], pu: ['7', '8'] });
    expect(units.geography.lonLat).toBe(false);
    expect(lengthsOf(units.names, deriveBoundary(units))).toEqual({ 'Café Café': 16, '007 007': 8, '007 Café': 5 });
  });

  it('reads a feature a line', async () => {
    run('ogr2ogr -f GeoJSONSeq lines.geojsons source.geojson');
    expect((await unitsOf(path('lines.geojsons'), { idProperty: 'pu' })).names).toEqual(['7', '8']);
  });

  it('records the sidecars, skips deleted records and needs the .dbf', async () => {
    run('ogr2ogr parts.shp source.geojson -lco ENCODING=UTF-8');
    const dbf = readFileSync(path('parts.dbf'));
    write('parts.dbf', dbf.fill('*', dbf.readUInt16LE(8), dbf.readUInt16LE(8) + 1));
    const log = emptyLog();
    expect((await unitsOf(path('parts.shp'), { idProperty: 'site' }, log)).names).toEqual(['007']);
    expect(log.inputs.map(({ name }) => name.slice(-3))).toEqual(['shp', 'dbf', 'prj', 'cpg']);
    rmSync(path('parts.dbf'));
    await expect(unitsOf(path('parts.shp'))).rejects.toThrow(/\.dbf file.*missing/);
  });
});
