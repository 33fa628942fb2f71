import { mkdirSync, readFileSync } from 'node:fs';
import { zipSync } from 'fflate';
import { beforeAll, describe, expect, it } from 'vitest';
import { loadDataset } from '../../../../tools/testing/reading.js';
import { byName, holdingsOf } from '../inputs/support.js';
import { box, collection, feature, hasGdal, scratch, UTM } from './helpers.js';

const { path, write, run } = scratch();
const point = (properties: object, coordinates: unknown[]) => ({
  type: 'Feature',
  properties,
  geometry: { type: Array.isArray(coordinates[0]) ? 'MultiPoint' : 'Point', coordinates },
});
const load = (name: string, options = {}) => loadDataset('areas', { occurrences: path(name), ...options });

describe.skipIf(!hasGdal)('layers that GDAL wrote', () => {
  beforeAll(() => {
    // The attributes lon and lat are stale.
    const record = (species: string, count: number, at: number[]) => point({ species, count, lon: 5, lat: 5 }, at);
    const records = [record('Aa', 2, [21.2, -33.4]), record('Aa', 3, [21.3, -33.6]), record('Bb', 1, [22.5, -33.5])];
    write('p.geojson', collection([...records, record('Cc', 0, [22.5, -33.5])]));
    write('u.geojson', collection([feature({ id: 'w' }, [box(21, -34)]), feature({ id: 'e' }, [box(22, -34)])]));
    run('ogr2ogr -t_srs EPSG:3857 u.gpkg u.geojson');
  });

  it.each([
    ['a.geojson', ''],
    ['a.shp', `-t_srs ${UTM}`],
    ['a.gpkg', '-t_srs EPSG:6933 -dim XYZ'],
    ['b.shp.zip', '-nlt MULTIPOINT'],
    ['a.kmz', '-f LIBKML'],
  ])('bins the points of %s', async (name, flags) => {
    run(`ogr2ogr ${name} p.geojson ${flags}`.trim());
    expect(holdingsOf(await load(name, { grid: 1 }))).toEqual({ 'x21.5_y-33.5': { Aa: 5 }, 'x22.5_y-33.5': { Bb: 1 } });
    expect(holdingsOf(await load(name, { geometry: path('u.gpkg') }))).toEqual({ w: { Aa: 5 }, e: { Bb: 1 } });
    expect((await load(name, { grid: '50km' })).units).toEqual((await load('p.geojson', { grid: '50km' })).units);
  });

  it('keeps points on the corners of units whose system is the same in other words', async () => {
    const corners = Array.from({ length: 12 }, (_, at) => [400e3 + 1000 * at, 300e3 + 1000 * at]);
    const each = (make: (corner: number[], name: string) => object) =>
      collection(
        corners.map((corner, at) => make(corner, `n${at}`)),
        'EPSG:27700',
      );
    write(
      'c.geojson',
      each((corner, species) => point({ species }, corner)),
    );
    write(
      'cells.geojson',
      each(([x, y], id) => feature({ id }, [box(x, y, 1000, 1000)])),
    );
    run('ogr2ogr c.shp c.geojson');
    const data = await load('c.shp', { geometry: path('cells.geojson') });
    expect(holdingsOf(data)).toEqual(Object.fromEntries(corners.map((_, at) => [`n${at}`, { [`n${at}`]: 1 }])));
    expect(data.inputs.filter(({ role }) => role === 'occurrences')).toHaveLength(3);
  });

  it('takes the tables of a GeoPackage as occurrences, costs and names', async () => {
    const tables = {
      occ: 'site,species\nw,Aa\ne,Bb\n',
      costs: 'site,cost\ne,7\nw,1.500\n',
      parks: 'site,selected\ne,1\nw,0\n',
    };
    for (const [name, text] of Object.entries(tables)) {
      write(`${name}.csv`, text);
      run(`ogr2ogr ${name === 'occ' ? '-overwrite' : '-update'} t.gpkg ${name}.csv`);
    }
    const data = await load('t.gpkg#occ', { costs: path('t.gpkg#costs'), include: path('t.gpkg#parks') });
    expect([holdingsOf(data), byName(data.units, data.costs)]).toEqual([
      { w: { Aa: 1 }, e: { Bb: 1 } },
      { w: 1.5, e: 7 },
    ]);
    expect(data.included.map((unit) => data.units[unit])).toEqual(['e']);
  });

  it('takes a zip of a shapefile or a raster for each species as a folder', async () => {
    const members = (...names: string[]) =>
      Object.fromEntries(names.map((name) => [`maps/${name}`, readFileSync(path(name))]));
    for (const [name, id] of Object.entries({ Aa: 'w', Bb: 'e' })) {
      run(['ogr2ogr', '-where', `id='${id}'`, `${name}.shp`, 'u.geojson']);
      run(`gdal_rasterize -burn 1 -te 21 -34 23 -33 -tr 1 1 ${name}.shp ${name}.tif`);
    }
    for (const endings of [['shp', 'dbf', 'prj', 'shx'], ['tif']]) {
      const names = endings.flatMap((ending) => [`Aa.${ending}`, `Bb.${ending}`]);
      write('maps.zip', Buffer.from(zipSync(members(...names))));
      const data = await load('maps.zip', { geometry: path('u.geojson') });
      expect([holdingsOf(data), data.inputs.length]).toEqual([{ w: { Aa: 1 }, e: { Bb: 1 } }, 2]);
    }
  });
});

it('counts each point of a multipoint, which cannot be a unit', async () => {
  write(
    'm.geojson',
    collection([
      point({ species: 'Aa' }, [
        [1.5, 1.5],
        [1.6, 1.5],
        [2.5, 1.5],
      ]),
    ]),
  );
  expect(holdingsOf(await load('m.geojson', { grid: 1 }))).toEqual({ 'x1.5_y1.5': { Aa: 2 }, 'x2.5_y1.5': { Aa: 1 } });
  await expect(load('m.geojson', { geometry: path('m.geojson') })).rejects.toThrow(/feature 1 is a MultiPoint/);
});

it('counts an empty point among the records that are left out', async () => {
  const places = [[1.5, 1.5], [], [null, null]];
  write('e.geojson', collection(places.map((place) => point({ species: 'Aa' }, place))));
  expect((await load('e.geojson', { grid: 1 })).warnings.join()).toContain(
    '2 with no coordinates (first on feature 2)',
  );
});

it('joins a folder of point layers, whose files may name the taxa', async () => {
  mkdirSync(path('points'));
  write('points/Aa.geojson', collection([point({ count: 2 }, [1.5, 1.5]), point({ count: 3 }, [2.5, 1.5])]));
  write('points/Bb.geojson', collection([point({ count: 4 }, [1.5, 1.5])]));
  const options = { grid: 1, tree: { text: '(Aa:1,Bb:1);' } };
  const data = await load('points', options);
  expect(holdingsOf(data)).toEqual({ 'x1.5_y1.5': { Aa: 2, Bb: 4 }, 'x2.5_y1.5': { Aa: 3 } });
  expect(data.inputs.filter(({ role }) => role === 'occurrences')).toHaveLength(2);
  await expect(load('points', { grid: 1 })).rejects.toThrow(/--taxon-column.*"filename"/);
  for (const [content, cause] of [
    [collection([point({ n: 4 }, [1.5, 1.5])]), /Bb.geojson.*do not both have "n", "count"/],
    [collection([point({ count: 4 }, [1.5, 1.5])], UTM), /Bb.geojson.*coordinate system/],
    [collection([feature({ count: 4 }, [box(1, 1)])]), /Bb.geojson.*has polygons/],
  ] as const) {
    write('points/Bb.geojson', content);
    await expect(load('points', options)).rejects.toThrow(cause);
  }
});

it('reads GeoJSON below comments, and asks for an encoding that breaks it', async () => {
  const text = '{"features":[{"properties":{"species":"@"},"geometry":{"type":"Point","coordinates":[1.5,1.5]}}]}';
  write('c.geojson', `// by hand\n# in 2020\n/* {\n*/ ${text}`);
  expect(holdingsOf(await load('c.geojson', { grid: 1 }))).toEqual({ 'x1.5_y1.5': { '@': 1 } });
  write('j.geojson', Buffer.from(text.replace('@', '\x95\x5c'), 'latin1'));
  await expect(load('j.geojson', { grid: 1 })).rejects.toThrow(/GeoJSON is not UTF-8. Name its encoding/);
  expect(holdingsOf(await load('j.geojson', { grid: 1, encoding: 'cp932' }))).toEqual({ 'x1.5_y1.5': { 表: 1 } });
});

it('does not take the ids of points for those of units', async () => {
  write('k.geojson', collection([point({ id: 1, art: 'Aa', eggs: 3 }, [2.5, 1.5])]));
  write('two.geojson', collection([feature({ id: 1 }, [box(1, 1)]), feature({ id: 2 }, [box(2, 1)])]));
  const geometry = path('two.geojson');
  await expect(load('k.geojson', { geometry })).rejects.toThrow(/Name it with --taxon-column/);
  expect(holdingsOf(await load('k.geojson', { geometry, taxonColumn: 'art' }))[2]).toEqual({ Aa: 1 });
});
