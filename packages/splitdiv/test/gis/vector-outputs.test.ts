import { readFileSync } from 'node:fs';
import { rank, run as solve } from 'splitdiv';
import { describe, expect, it } from 'vitest';
import { box, collection, feature, hasGdal, scratch, unitsOf, UTM } from '../../../readers/test/gis/helpers.js';

const { path, write, run } = scratch();
const occurrences = { text: 'area,taxon\na,x\na,y\nb,z\n' };
const LONG = '612345678901234567';

write(
  'units.geojson',
  collection(
    [
      feature(
        { id: 'a', n: 1, share: 2, code: '007', note: ' "x"; ', park: true, day: '2020-02-03', h3: 'LONG', AREA: 5.5 },
        [box(5e5, 7e6, 9, 9), box(500_001, 7_000_001)],
        [box(500_020, 7e6)],
      ),
      feature({ id: 'b', n: null, share: 0.5, code: '', park: false, h3: 2, cost: 'dear', input_cost: 3, geom: 1 }, [
        box(500_030, 7e6),
      ]),
    ],
    UTM,
  ).replace('"LONG"', LONG),
);

const plan = (geometry: string, out: string, more = {}) =>
  solve({ kind: 'areas', occurrences, geometry: path(geometry), size: 1, out: path(out), ...more });

it('keeps the attributes in GeoJSON, after our own fields', async () => {
  const own = [
    { id: 'a', list: [1, { b: 2 }], mixed: 1, cost: 7, selected: 'no' },
    { id: 'b', mixed: '1' },
  ];
  write('nested.geojson', collection(own.map((properties, at) => feature(properties, [box(at, 0)]))));
  await plan('nested.geojson', 'plan.geojson');
  const [first, second] = JSON.parse(readFileSync(path('plan.geojson'), 'utf8')).features;
  expect(JSON.stringify(first.properties)).toBe(
    '{"area":"a","cost":1,"included":0,"excluded":0,"selected":1,' +
      '"id":"a","list":[1,{"b":2}],"mixed":1,"input_cost":7,"input_selected":"no"}',
  );
  expect(second.properties).toMatchObject({ mixed: '1', list: null });
});

describe.skipIf(!hasGdal)('GDAL reads', () => {
  /** Each feature's lines, as `name (Type) = value`. */
  const linesOf = (file: string): string[] => run(`ogrinfo -al -q ${file}`).split(/\n\s*/);

  it.each([
    ['geojson', 'gpkg'],
    ['geojson', 'geojson'],
    ['gpkg', 'gpkg'],
    ['shp', 'gpkg'],
  ])('the attributes of a %s file, with their types, from a %s file', async (from, to) => {
    if (from !== 'geojson')
      run(`ogr2ogr ${from === 'gpkg' ? '-lco GEOMETRY_NAME=shape ' : ''}units.${from} units.geojson`);
    await plan(`units.${from}`, `plan.${to}`);
    const plain = (line: string) =>
      line
        .replace('Integer64', 'Integer')
        .replace(/(\.\d*?)0+$/, '$1')
        .replace(/\.$/, '');
    const renamed = (line: string) => line.replace(/^AREA/, 'input_AREA').replace(/^cost/, 'input_input_cost');
    const given = linesOf(`units.${from}`).filter((line) => / = /.test(line));
    expect(given.join()).toContain(LONG);
    const written = linesOf(`plan.${to}`).map(plain);
    // GeoJSON has no dates, and dBASE pads its text.
    const isAlike = (line: string) =>
      !(from === 'geojson' && to === 'gpkg' && /^day/.test(line)) && !(from === 'shp' && /^note/.test(line));
    expect(written).toEqual(expect.arrayContaining(given.filter(isAlike).map(plain).map(renamed)));
    expect(written).toEqual(expect.arrayContaining(['area (String) = a', 'selected (Integer) = 1']));
  });

  it('holes and parts in their own system, a range and its metadata', async () => {
    await plan('units.geojson', 'range.gpkg', { size: '1:2' });
    const sql = 'SELECT ST_Area(geom_), ST_NumGeometries(geom_), selected_1, selected_2 FROM areas';
    const rows = run(['ogr2ogr', '-f', 'CSV', '/vsistdout/', 'range.gpkg', '-sql', sql]).replaceAll('"', '');
    expect(rows.trim().split('\n').slice(1)).toEqual(['81,2,1,1', '1,1,0,1']);
    expect(run('ogrinfo -al -so range.gpkg')).toMatch(
      /"solutions":\[\{"point":\{"size":1.*Multi Polygon.*ID\["EPSG",32734\]\]/s,
    );
    expect((await unitsOf(path('range.gpkg'), { idProperty: 'area' })).geography.shapes![1]).toEqual([
      [box(500_030, 7e6)],
    ]);
  });

  it('a ranking of points', async () => {
    await rank({ occurrences, areaTable: { text: 'area,lon,lat\na,20,-30\nb,21.5,-31\n' }, out: path('rank.gpkg') });
    expect(linesOf('rank.gpkg').join()).toMatch(/= b,.*rank \(Integer64\) = 2,.*POINT \(21.5 -31\.?0?\)/);
  });

  /** The middle of the first feature, in degrees. */
  function middleOf(file: string): number[] {
    const sql = 'SELECT ST_Centroid(geom) FROM areas LIMIT 1';
    const text = run(['ogr2ogr', ...'-f GeoJSON -t_srs EPSG:4326 /vsistdout/'.split(' '), file, '-sql', sql]);
    return JSON.parse(text).features[0].geometry.coordinates;
  }

  it.each([
    { grid: 0.01 },
    { grid: '1km' },
    { grid: '1km', gridShape: 'hexagons' },
    { grid: '1km', far: 'b,-150,-40\n' },
  ])('the cells of %j where the records are', async ({ far = '', ...options }) => {
    const points = { text: `species,lon,lat\na,20.123,30.456\n${far}` };
    await solve({ kind: 'areas', occurrences: points, size: 1, out: path('grid.gpkg'), ...options });
    expect(middleOf('grid.gpkg')).toEqual([20.123, 30.456].map((value) => expect.closeTo(value, 1.8)));
  });

  write('cell.asc', 'ncols 1\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 1\n1\n');

  it.each([
    'EPSG:4230',
    'EPSG:27700',
    'EPSG:5514',
    'EPSG:3035',
    'EPSG:2314',
    'ESRI:54009',
    '+proj=aea +lat_1=34 +lat_2=40 +lon_0=-120 +x_0=1000 +datum=NAD83 +units=us-ft',
    '+proj=lcc +lat_0=40 +lat_1=34 +lat_2=45 +lon_0=10 +ellps=intl +towgs84=-87,-98,-121',
    '+proj=lcc +lat_0=40 +lat_1=40 +k_0=0.99 +lon_0=10 +datum=WGS84',
    '+proj=tmerc +lon_0=10 +k_0=0.99 +y_0=-5000 +datum=WGS84',
    '+proj=cea +lat_ts=30 +lon_0=10 +datum=WGS84',
    '+proj=merc +lat_ts=30 +lon_0=10 +datum=WGS84',
    '+proj=stere +lat_0=-90 +lat_ts=-70 +lon_0=10 +datum=WGS84',
    '+proj=sinu +lon_0=10 +R=6371007.181',
  ])("a raster's cell in %s where the raster has it", async (system) => {
    const [x, y] = { 'EPSG:4230': [3, 40], 'EPSG:5514': [-7e5, -1e6] }[system] ?? [3e5, 4e5];
    run([
      'gdal_translate',
      '-a_srs',
      system,
      '-a_ullr',
      ...[x - 1, y + 1, x + 1, y - 1].map(String),
      'cell.asc',
      'cell.tif',
    ]);
    await solve({ kind: 'areas', occurrences: path('cell.tif'), size: 1, out: path('cell.gpkg') });
    const truth = run('gdaltransform -output_xy -t_srs EPSG:4326 cell.tif', '0.5 0.5\n').split(' ');
    expect(middleOf('cell.gpkg')).toEqual(truth.map((value) => expect.closeTo(Number(value), 6)));
    if (system.startsWith('EPSG')) expect(run('gdalsrsinfo -o epsg cell.gpkg').trim()).toBe(system);
  });
});

it('says what to write in place of a GeoTIFF of hexagons', async () => {
  const options = { occurrences: { text: 'species,lon,lat\na,1,1\n' }, grid: 1, gridShape: 'hexagons' };
  await expect(solve({ kind: 'areas', size: 1, out: path('plan.tif'), ...options })).rejects.toThrow(
    /hexagons.*\.gpkg/,
  );
});
