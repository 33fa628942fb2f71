import { basename } from 'node:path';
import { rank } from 'splitdiv';
import { describe, expect, it } from 'vitest';
import { emptyLog } from '../../../../tools/testing/reading.js';
import { crsFromName, crsFromWkt, projectionOf } from '../../dist/geometry/crs.js';
import { hasGdal, rasterOf, scratch, writeStack } from './helpers.js';

const folder = scratch();
const { path, run, write } = folder;

/** Without this, GDAL puts another system in the place of a deprecated one, as EPSG:6933 for EPSG:3410. */
const AS_NAMED = '--config OSR_USE_NON_DEPRECATED NO';

describe.skipIf(!hasGdal)('a point lands where GDAL puts it', () => {
  // The last number is the error allowed, in metres. GDAL has regional shifts for some datums, where proj4 has one.
  it.each([
    [3410, 20, 45, 0.01],
    [2163, -110, 40, 0.01],
    [6933, 20, 45, 0.01],
    [3031, 50, -75, 0.01],
    [27700, -2, 53, 3],
    [2056, 8, 47, 3],
    [31370, 4.5, 50.5, 3],
    [27572, 2, 47, 3],
    [3857, 20, 45, 0.01],
    [26710, -123, 45, 20],
    [30169, 139.8, 36, 15],
  ])('in EPSG:%i, by its code and in three kinds of WKT', async (code, lon, lat, error) => {
    const truth = run(`gdaltransform ${AS_NAMED} -output_xy -s_srs EPSG:4326 -t_srs EPSG:${code}`, `${lon} ${lat}\n`);
    const [x, y] = truth.split(' ').map(Number);
    const texts = run(`gdalsrsinfo ${AS_NAMED} --single-line -o all EPSG:${code}`);
    const wordings = [/^OGC WKT1 :\s*(.*)/m, /^OGC WKT2:2019 :\s*(.*)/m, /^ESRI WKT :\s*(.*)/m].map(
      (kind) => kind.exec(texts)![1],
    );
    for (const { crs } of [await crsFromName(`EPSG:${code}`), ...wordings.map(crsFromWkt)]) {
      const { fromLonLat, toLonLat } = (await projectionOf(crs))!;
      const [there, back] = [fromLonLat([lon, lat]), toLonLat([x, y])];
      expect(Math.hypot(there[0] - x, there[1] - y), crs.wkt).toBeLessThan(error);
      expect(Math.hypot(back[0] - lon, back[1] - lat) * 111e3, crs.wkt).toBeLessThan(2 * error);
    }
  });
});

it("takes the short WKT of the web's Mercator for the spherical one", async () => {
  const { crs } = crsFromWkt(
    'PROJCS["WGS 84 / Pseudo-Mercator",GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],' +
      'PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]],PROJECTION["Mercator_1SP"],' +
      'PARAMETER["central_meridian",0],PARAMETER["scale_factor",1],UNIT["metre",1]]',
  );
  const onSphere = [Math.PI / 9, Math.asinh(1)].map((radians) => expect.closeTo(6378137 * radians, 2));
  expect((await projectionOf(crs))!.fromLonLat([20, 45])).toEqual(onSphere);
});

describe.skipIf(!hasGdal)('side files place a TIFF', () => {
  writeStack(folder, 'stack', { s: [[1, 2, 3]] });
  const WORLD = '100\r\n10\r\n20\r\n-100\r\n500000\r\n4000000\r\n';
  const GEOTRANSFORM = '<GeoTransform> 3.0e+05, 50, 0, 2.0e+06, 0, -50</GeoTransform>';
  const ALBERS = '+proj=aea +lat_1=20 +lat_2=40 +lon_0=10 +datum=WGS84';
  const wktOf = (system: string, kind: string) => run(['gdalsrsinfo', '-o', kind, system]);
  const pam = (content: string) => `<PAMDataset>${content}</PAMDataset>`;

  function make(name: string, options: string, sides: Record<string, string>) {
    run(`gdal_translate --config GDAL_PAM_ENABLED NO ${options} stack.vrt ${name}.tif`);
    for (const [ending, text] of Object.entries(sides)) write(name + ending, text);
    return path(`${name}.tif`);
  }

  function gdalPlace(file: string) {
    const { geoTransform, wgs84Extent } = JSON.parse(run(['gdalinfo', '-json', file]));
    return { transform: geoTransform, corner: wgs84Extent?.coordinates[0][0] };
  }
  const near = (values: number[]) => values.map((value) => expect.closeTo(value, 6));

  async function expectPlace(file: string, { transform, corner }: ReturnType<typeof gdalPlace>, sides: string[]) {
    const log = emptyLog();
    const { raster, crs } = (await rasterOf(file, log)).units.geography;
    const origin = [transform[0], transform[3]];
    expect(raster.transform).toEqual(near(transform));
    expect((await projectionOf(crs))?.toLonLat(origin) ?? origin).toEqual(near(corner));
    expect(log.inputs.slice(1).map(({ name }) => basename(name))).toEqual(sides);
    await rank({ occurrences: file, out: path('out.tif') });
    expect(gdalPlace('out.tif')).toEqual({ transform: near(transform), corner: near(corner) });
  }

  it('with the .aux.xml file above its own tags, even those that place pixels by their centres', async () => {
    const sides = { '.tif.aux.xml': pam(`<SRS>${wktOf('EPSG:8857', 'wkt2')}</SRS>${GEOTRANSFORM}`), '.tfw': WORLD };
    const file = make('over', '-mo AREA_OR_POINT=Point', sides);
    await expectPlace(file, gdalPlace(file), ['over.tif.aux.xml']);
  });

  it('with its own tags above a world file and a .prj', async () => {
    const file = make('own', '-q', { '.tfw': WORLD, '.prj': wktOf(ALBERS, 'wkt_esri') });
    await expectPlace(file, gdalPlace(file), []);
  });

  it.each(['.tfw', '.tifw', '.WLD'])('with a %s file and a .prj', async (ending) => {
    const name = `world${ending.slice(1)}`;
    const file = make(name, '-co PROFILE=BASELINE', { [ending]: WORLD, '.prj': wktOf(ALBERS, 'wkt_esri') });
    // GDAL does not look for a TIFF's .prj.
    run(['gdal_translate', '-a_srs', ALBERS, file, 'truth.tif']);
    await expectPlace(file, gdalPlace('truth.tif'), [name + ending, `${name}.prj`]);
  });

  it('or are refused by name', async () => {
    const short = make('short', '-co PROFILE=BASELINE', { '.tfw': '1\n0\n0\n-1\n' });
    await expect(rasterOf(short)).rejects.toThrow(/short\.tfw.*six numbers/);
    const flat = make('flat', '-q', { '.tif.aux.xml': pam('<GeoTransform>1, 0, 0, 1, 0, 0</GeoTransform>') });
    await expect(rasterOf(flat)).rejects.toThrow(/flat\.tif\.aux\.xml.*six numbers/);
  });
});
