import { rank } from 'splitdiv';
import { describe, expect, it } from 'vitest';
import { geographyOf } from '../../../readers/dist/geometry/geography.js';
import { geographyToWrite, solutionFeatures } from '../../dist/outputs/maps/feature-table.js';
import { inLonLat, writeGeoJson } from '../../dist/outputs/maps/write-geojson.js';
import { gridToWrite, writeGeoTiff } from '../../dist/outputs/maps/write-geotiff.js';
import {
  box,
  collection,
  feature,
  hasGdal,
  rasterOf,
  scratch,
  unitsOf,
  writeStack,
} from '../../../readers/test/gis/helpers.js';

const folder = scratch();
const { path, write, run } = folder;

const datasetOf = ({ names, geography }) => ({
  kind: 'areas',
  units: names,
  geography,
  costs: Float64Array.from(names, (_, unit) => unit + 0.5),
  included: [0],
  excluded: [1],
});
const solution = (selected: string[], more = {}) => ({
  status: 'optimal',
  point: { size: selected.length },
  selected,
  ...more,
});
const geoJsonOf = (dataset, solutions) => writeGeoJson(solutionFeatures(dataset, solutions));
const pair = [feature({ id: 'a"b' }, [box(0, 0).reverse()]), feature({ id: '002' }, [box(1, 0)])];

it('refuses a map that the inputs cannot give', () => {
  expect(() => geographyToWrite({ kind: 'areas' })).toThrow(/--geometry/);
  expect(() => geographyToWrite({ kind: 'taxa' })).toThrow(/not taxa/);
  expect(() => gridToWrite({ kind: 'areas', geography: { lonLat: true } })).toThrow(/--occurrences/);
});

it('writes the analyses, and a column a solution', async () => {
  const dataset = datasetOf(await unitsOf({ text: collection(pair) }));
  const analyses = {
    irreplaceability: [{ unit: 'a"b', loss: 2, status: 'optimal' }],
    frequency: [{ unit: 'a"b', share: 0.5 }],
    areaDiversity: [{ area: 'a"b', own: 4, exclusive: 3, endemic: 2, complementary: 1 }],
  };
  const [first, second] = JSON.parse(await geoJsonOf(dataset, [solution(['a"b'], analyses)])).features;
  expect(first.geometry.coordinates).toEqual([box(0, 0)]);
  expect(first.properties).toMatchObject({
    area: 'a"b',
    selected: 1,
    included: 1,
    irreplaceability: 2,
    frequency: 0.5,
    own_diversity: 4,
  });
  expect(second.properties).toMatchObject({
    area: '002',
    selected: 0,
    excluded: 1,
    cost: 1.5,
    irreplaceability: null,
    frequency: 0,
  });
  const several = JSON.parse(await geoJsonOf(dataset, [solution([], { status: 'infeasible' }), solution(['002'])]));
  expect(several.features[1].properties).toMatchObject({ selected_1: null, selected_2: 1 });
});

it('leaves coordinates alone where the libraries would misplace them, and turns round a westward grid', async () => {
  const inSystem = async (crs: string) =>
    inLonLat((await unitsOf({ text: collection([feature({ id: 'a' }, [box(1000, 3e6)])], crs) })).geography);
  expect((await inSystem('EPSG:5513')).lonLat).toBe(false);
  const [lon, lat] = (await inSystem('EPSG:2048')).shapes[0][0][0][0];
  expect([lon, lat]).toEqual([expect.closeTo(18.99, 2), expect.closeTo(-27.1, 1)]);
});

describe.skipIf(!hasGdal)('against GDAL', () => {
  writeStack(folder, 'stack', {
    s: [
      [1, -9, 1],
      [0, 1, 1],
    ],
  });

  it.each([undefined, 'EPSG:3310'])('GeoJSON from coordinates in %s opens', async (crs) => {
    const far = [feature({ id: 'a' }, [box(5000, 5000)]), feature({ id: 'b' }, [box(5001, 5000)])];
    write('out.geojson', await geoJsonOf(datasetOf(await unitsOf({ text: collection(far, crs) })), [solution(['a'])]));
    const info = run('ogrinfo -al -so out.geojson');
    expect(info).toMatch(/Feature Count: 2[^]*selected: Integer/);
    expect(info).toMatch(crs ? /Extent: \(-119\.94.*WGS 84/s : /Extent: \(5000\..*ENGCRS/s);
  });

  it.each([1, 3])('a GeoTIFF of %i solutions keeps the grid and CRS, however the units are ordered', async (count) => {
    run(['gdal_translate', '-a_srs', '+proj=aea +lat_1=34 +lat_2=40 +lon_0=-120 +datum=NAD83', 'stack.vrt', 'in.tif']);
    const { names, geography } = (await rasterOf(path('in.tif'))).units;
    const dataset = datasetOf({ names: names.toReversed(), geography: geographyOf(geography, [4, 3, 2, 1, 0]) });
    const solutions = [solution(['c1', 'c5']), solution(['c3']), solution([], { status: 'unknown' })].slice(0, count);
    write('out.tif', await writeGeoTiff(dataset, solutions));
    const [given, written] = ['in', 'out'].map((name) => JSON.parse(run(`gdalinfo -json ${name}.tif`)));
    for (const key of ['size', 'geoTransform', 'coordinateSystem']) expect(written[key]).toEqual(given[key]);
    expect(written.bands[0]).toMatchObject({ noDataValue: 255, description: expect.stringMatching(/size=2 optimal/) });
    const values = solutions.map((_, band) =>
      run(`gdal_translate -q -of XYZ -b ${band + 1} out.tif /vsistdout/`)
        .match(/\d+$/gm)
        .join(),
    );
    expect(values).toEqual(['1,255,0,0,1,0', '0,255,1,0,0,0', '255,255,255,255,255,255'].slice(0, count));
  });

  const bandsOf = (name: string) =>
    Object.fromEntries(
      JSON.parse(run(`gdalinfo -json ${name}`)).bands.map(({ description, type }, band) => {
        const lines = run(`gdal_translate -q -of XYZ -b ${band + 1} ${name} /vsistdout/`)
          .trim()
          .split('\n');
        return [description, `${type} ${lines.map((line) => line.split(' ')[2]).join()}`];
      }),
    );

  it('a GeoTIFF has a band for each analysis, after the selection', async () => {
    run('gdal_translate stack.vrt in.tif');
    const dataset = datasetOf((await rasterOf(path('in.tif'))).units);
    const irreplaceability = [
      { unit: 'c1', loss: -0.5, status: 'feasible' },
      { unit: 'c5', loss: null, status: 'infeasible' },
    ];
    const areaDiversity = [
      { area: 'c3', own: 255, exclusive: 3, endemic: 2, complementary: 1, phylogeneticEndemism: 0.25 },
    ];
    const analyses = { irreplaceability, areaDiversity, frequency: [{ unit: 'c1', share: 0.5 }] };
    write('out.tif', writeGeoTiff(dataset, [solution(['c1', 'c5'], analyses)]));
    expect(Object.entries(bandsOf('out.tif'))).toEqual([
      ['selected size=2 optimal', 'Float32 1,nan,0,0,1,0'],
      ['irreplaceability', 'Float32 -0.5,nan,nan,nan,nan,nan'],
      ['irreplaceability_proved', 'Float32 0,nan,nan,nan,1,nan'],
      ['essential', 'Float32 0,nan,nan,nan,1,nan'],
      ['frequency', 'Float32 0.5,nan,0,0,0,0'],
      ['own_diversity', 'Float32 nan,nan,255,nan,nan,nan'],
      ['exclusive_diversity', 'Float32 nan,nan,3,nan,nan,nan'],
      ['endemic_diversity', 'Float32 nan,nan,2,nan,nan,nan'],
      ['complementary_diversity', 'Float32 nan,nan,1,nan,nan,nan'],
      ['phylogenetic_endemism', 'Float32 nan,nan,0.25,nan,nan,nan'],
    ]);
  });

  it('a ranking has bands of priority, rank and cost', async () => {
    writeStack(folder, 'ranked', { s: [[1, -9, 4, 2, 3]] });
    run('gdal_translate ranked.vrt in.tif');
    await rank({ occurrences: path('in.tif'), benefit: 'power:1', out: path('ranks.tif') });
    expect(bandsOf('ranks.tif')).toEqual({
      priority: 'Float32 0.25,nan,1,0.5,0.75',
      rank: 'Float32 4,nan,1,3,2',
      cumulative_cost: 'Float32 4,nan,1,3,2',
    });
  });

  // The last number is the error allowed, in degrees.
  it.each([
    ['EPSG:3035', 12, 48, 1e-6],
    ['EPSG:3857', 25, 60, 1e-6],
    ['EPSG:6933', 25, -30, 1e-6],
    ['EPSG:2227', -122, 37.5, 3e-5],
    ['EPSG:3994', 170, -40, 1e-6],
    ['EPSG:2056', 8, 47, 3e-5],
    ['EPSG:27700', -1, 53, 3e-5],
    ['ESRI:54009', 25, -30, 1e-6],
    ['+proj=aea +lat_1=34 +lat_2=40.5 +lon_0=-120 +y_0=-4000000 +datum=WGS84', -122, 37, 1e-6],
    ['+proj=lcc +lat_1=34 +lat_2=40 +lat_0=30 +lon_0=-120 +x_0=600000 +datum=WGS84 +units=us-ft', -122, 37, 1e-6],
    ['+proj=laea +lat_0=5 +lon_0=20 +datum=WGS84 +units=km', 25, -30, 1e-6],
    ['+proj=sinu +R=6371007.181', 25, -30, 1e-6],
    ['+proj=stere +lat_0=-90 +lat_ts=-71 +lon_0=30 +datum=WGS84', 100, -70, 1e-6],
  ])('%s is undone for rasters and shapefiles', async (crs, lon, lat, error) => {
    const [x, y] = run(['gdaltransform', '-s_srs', 'EPSG:4326', '-t_srs', crs], `${lon} ${lat}\n`)
      .split(' ')
      .map(Number);
    run([
      'gdal_translate',
      '-a_srs',
      crs,
      '-a_ullr',
      ...[x, y + 1, x + 3, y - 1].map(String),
      'stack.vrt',
      'placed.tif',
    ]);
    write('placed.geojson', collection([feature({ id: 'a' }, [box(x, y)])]));
    run(['ogr2ogr', '-overwrite', '-a_srs', crs, 'placed.shp', 'placed.geojson']);
    for (const [kind, units] of Object.entries({
      raster: (await rasterOf(path('placed.tif'))).units,
      shapefile: await unitsOf(path('placed.shp')),
    })) {
      const [corner] = (await inLonLat(units.geography)).shapes[0][0][0];
      expect(Math.hypot(corner[0] - lon, corner[1] - lat), `${kind} ${units.geography.crs?.definition}`).toBeLessThan(
        error,
      );
    }
  });
});
