import { describe, expect, it } from 'vitest';
import { emptyLog, loadDataset } from '../../../../tools/testing/reading.js';
import { coverFinder } from '../../dist/overlay/cover.js';
import { Overlay } from '../../dist/overlay/overlay.js';
import { pixelCover } from '../../dist/overlay/pixels.js';
import { squareKilometres } from '../../dist/overlay/reproject.js';
import { shapeOf } from '../../dist/overlay/shapes.js';
import { holdingsOf } from '../inputs/support.js';
import { box, collection, feature, hasGdal, scratch, unitsOf, UTM } from './helpers.js';

type Polygons = number[][][][];

function shares(units: Polygons[], polygons: Polygons, lonLat = false): number[] {
  const found = units.map(() => 0);
  coverFinder(units.map(shapeOf), lonLat)(shapeOf(polygons), (unit, share) => (found[unit] = share));
  return found;
}

const near = (values: number[], digits = 9) => values.map((value) => expect.closeTo(value, digits));
const row = [0, 1, 2, 3].map((x) => [[box(x, 0)]]);

let seed = 1;
const random = (): number => (seed = (seed * 48271) % 2147483647) / 2147483647;

/** A jagged ring between half the radius and all of it. */
function star(x: number, y: number, radius: number, corners = 14): number[][] {
  const ring = Array.from({ length: corners }, (_, at) => {
    const [angle, reach] = [(2 * Math.PI * at) / corners, radius * (0.5 + random() / 2)];
    return [x + reach * Math.cos(angle), y + reach * Math.sin(angle)];
  });
  return [...ring, ring[0]];
}
const holed = (x: number, y: number, radius: number) => [star(x, y, radius), star(x, y, radius / 3).reverse()];

describe('by arithmetic', () => {
  it('counts overlapping parts once, leaves out holes, and takes touching for no overlap', () => {
    const parks = [[box(0, 0, 1.5, 0.5)], [box(0.5, 0, 1.5, 0.75)], [box(3, -1, 2, 3), box(3.25, 0.25, 0.5, 0.5)]];
    expect(shares(row, parks)).toEqual([0.625, 0.75, 0, 0.75]);
    expect(shares(row, [[box(-1, -1, 9, 9), box(0.5, -0.5, 2, 2)]])).toEqual([0.5, 0, 0.5, 1]);
  });

  it('reads an outline that crosses itself as its two lobes', () => {
    const bowTie = [0, 1, 2, 3, 0].map((at) => box(0, 0)[[0, 2, 1, 3][at]]);
    expect(shares(row, [[bowTie]])).toEqual([0.5, 0, 0, 0]);
  });

  it('weighs by area on the sphere, on either side of the 180th meridian', () => {
    const units = [[[box(179, 0, 1, 60)]], [[box(-180, 0, 1, 60)]], [[box(181, 0, 1, 60)]]];
    const lower = 0.5 / Math.sin(Math.PI / 3);
    expect(shares(units, [[box(179.5, 0, 1.25, 30)]], true)).toEqual(near([lower / 2, lower * 0.75, 0]));
    expect(shares(units, [[box(-179, 0, 1, 30)]], true)).toEqual(near([0, 0, lower]));
  });

  it('agrees with inclusion and exclusion on triangles that share corners and edges', () => {
    const turn = (a: number[], b: number[], c: number[]) =>
      (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
    const areaOf = (ring: number[][]) =>
      ring.slice(2).reduce((sum, c, at) => sum + turn(ring[0], ring[at + 1], c) / 2, 0);
    const leftOf = (ring: number[][], a: number[], b: number[]) =>
      ring.flatMap((from, at) => {
        const to = ring[(at + 1) % ring.length];
        const [here, there] = [turn(a, b, from), turn(a, b, to)];
        const crossing = from.map((value, axis) => value + ((to[axis] - value) * here) / (here - there));
        return [...(here >= 0 ? [from] : []), ...(here * there < 0 ? [crossing] : [])];
      });
    const triangle = (): number[][] => {
      const corners = [0, 1, 2].map(() => [0, 1].map(() => Math.floor(random() * 5)));
      return areaOf(corners) > 0 ? [...corners, corners[0]] : triangle();
    };
    const covered = (ring: number[][], [first, ...rest]: number[][][]): number => {
      if (!first) return 0;
      const both = [0, 1, 2].reduce((part, at) => leftOf(part, first[at], first[at + 1]), ring);
      return areaOf(both) + covered(ring, rest) - covered(both, rest);
    };
    const onMap = (ring: number[][]) => [ring.map(([x, y]) => [150.3 + x * 0.1, -33.7 + y * 0.1])];
    for (let trial = 0; trial < 300; trial++) {
      const [parks, units] = [0, 1].map(() => [0, 1, 2, 3].map(triangle));
      units.push(box(1, 1), box(2, 1));
      const expected = units.map((unit) => covered(unit, parks) / areaOf(unit));
      const found = shares(
        units.map((unit) => [onMap(unit)]),
        parks.map(onMap),
      );
      expect(found).toEqual(near(expected, 8));
      expect(found.map((share) => share > 0)).toEqual(expected.map((share) => share > 1e-9));
    }
  });

  it('gives the Earth its area', () => {
    expect(squareKilometres(shapeOf([[box(-180, -90, 360, 180)]]))).toBeCloseTo(510_065_621.7, 0);
  });

  it('gives each pixel the share that the sweep finds, on a tilted raster that the unit overhangs', () => {
    const transform = [0, 1, 0.25, 6, 0.25, -1] as const;
    const corner = ([i, j]: number[]) => [i + 0.25 * j, 6 + 0.25 * i - j];
    const pixels = Array.from({ length: 48 }, (_, at) => [[box(at % 8, at >> 3).map(corner)]]);
    const unit = [holed(4, 4, 5.5), [star(9.9, 7, 0.3)]];
    const found = pixels.map(() => 0);
    pixelCover([shapeOf(unit)], { width: 8, height: 6, transform }, false).runs.forEach((runs, line) => {
      for (let at = 0; at < runs!.length; at += 4)
        found.fill(runs!.data[at + 3], line * 8 + runs!.data[at + 1], line * 8 + runs!.data[at + 2]);
    });
    expect(found).toEqual(near(shares(pixels, unit), 5));
    expect(found.filter((share) => share > 0 && share < 1).length).toBeGreaterThan(10);
  });
});

describe.skipIf(!hasGdal)('against GDAL', () => {
  const { write, run, path } = scratch();

  /** The layer is taken into the units' system, in which OGR measures. Both sets of shares come back. */
  async function both(units: Polygons[], unitCrs: string, layer: Polygons, layerCrs: string, step: number) {
    write(
      'units.geojson',
      collection(
        units.map((polygons, id) => feature({ id }, ...polygons)),
        unitCrs,
      ),
    );
    write(
      'layer.geojson',
      collection(
        layer.map((polygon, id) => feature({ id }, polygon)),
        layerCrs,
      ),
    );
    run(`ogr2ogr -overwrite -nln layer -segmentize ${step} -t_srs ${unitCrs} both.gpkg layer.geojson`);
    run('ogr2ogr -overwrite -nln units both.gpkg units.geojson');
    const covered = 'ST_Area(ST_Intersection(geom, (SELECT ST_Union(geom) FROM layer)))';
    const sql = `SELECT coalesce(${covered}, 0.0) / ST_Area(geom) AS share FROM units ORDER BY id`;
    const printed = run(['ogrinfo', '-q', '-sql', sql, 'both.gpkg']);
    const { geography } = await unitsOf(path('layer.geojson'));
    const ours = units.map(() => 0);
    await new Overlay(await unitsOf(path('units.geojson')), emptyLog()).cover(
      shapeOf(geography.shapes!.flat()),
      { file: 'layer', system: geography },
      (unit, share) => (ours[unit] = share),
    );
    const theirs = [...printed.matchAll(/share \(\w+\) = (\S+)/g)].map(([, share]) => Number(share));
    expect(theirs.filter((share) => share > 0.01 && share < 0.99).length).toBeGreaterThan(2);
    return { ours, theirs };
  }

  const unitsAround = (x: number, y: number, size: number): Polygons[] =>
    Array.from({ length: 25 }, (_, at) => {
      const [left, bottom] = [x + ((at % 5) - 2) * size, y + (Math.floor(at / 5) - 2) * size];
      return [holed(left, bottom, size * 0.45), [star(left + size / 2, bottom + size / 2, size / 6)]];
    });
  const parksAround = (x: number, y: number, size: number): Polygons =>
    Array.from({ length: 6 }, () => holed(x + (random() - 0.5) * 2 * size, y + (random() - 0.5) * 2 * size, size));

  it('agrees on overlapping polygons with holes, over multipolygons with holes', async () => {
    const { ours, theirs } = await both(unitsAround(5e5, 7e6, 1e4), UTM, parksAround(5e5, 7e6, 15e3), UTM, 1e6);
    expect(ours).toEqual(near(theirs, 8));
  });

  it.each([
    ['at the 180th meridian', 'EPSG:32760', [820e3, 8120e3], [180, -17]],
    ['round the pole', 'EPSG:3031', [0, 0], undefined],
  ])('agrees on degrees over projected units %s', async (_, crs, [x, y], centre) => {
    const layer = centre
      ? parksAround(centre[0], centre[1], 0.4)
      : [[box(-100, -90, 130, 0.45)], [box(90, -89.9, 80, 0.3)]];
    const { ours, theirs } = await both(unitsAround(x, y, 3e4), crs, layer, 'EPSG:4326', centre ? 0.005 : 0.1);
    expect(ours).toEqual(near(theirs, 3));
  });

  it('agrees on a projected layer over units in degrees', async () => {
    const { ours, theirs } = await both(unitsAround(21, -1, 0.1), 'EPSG:4326', parksAround(5e5, 989e4, 15e3), UTM, 200);
    expect(ours).toEqual(near(theirs, 3));
  });

  /** A raster of random values, whose corners are given as gdal_translate takes them. */
  function writeRaster(name: string, width: number, height: number, crs: string, corners: number[]): void {
    const values = Array.from({ length: width * height }, () => Math.ceil(random() * 9));
    write('values.asc', `ncols ${width}\nnrows ${height}\nxllcorner 0\nyllcorner 0\ncellsize 1\n${values.join(' ')}\n`);
    run(['gdal_translate', '-a_srs', crs, '-a_ullr', ...corners.map(String), 'values.asc', name]);
  }

  const ACROSS = '+proj=longlat +datum=WGS84 +lon_wrap=180';
  it.each([
    ['in its system', UTM, [5e5, 7e6], UTM, UTM, [9, 7], [44e4, 705e4, 557e3, 6945e3], 1e-5],
    ['in degrees', UTM, [5e5, 989e4], 'EPSG:4326', 'EPSG:4326', [8, 8], [20.4, -0.4, 21.6, -1.6], 1e-3],
    [
      'across the 180th meridian',
      'EPSG:32760',
      [82e4, 812e4],
      'EPSG:4326',
      ACROSS,
      [900, 3],
      [-180, -16.4, 180, -17.6],
      1e-3,
    ],
  ])(
    'agrees on the pixels under multipolygons with holes, %s',
    async (_, unitCrs, [x, y], crs, plane, size, corners, error) => {
      const units = unitsAround(x, y, 3e4).map((polygons, id) => feature({ id }, ...polygons));
      write('zones.geojson', collection(units, unitCrs));
      writeRaster('s.tif', size[0], size[1], crs, corners);
      run('gdal_translate -of XYZ -co COLUMN_SEPARATOR=, -co ADD_HEADER_LINE=YES s.tif pixels.csv');
      run([
        'ogr2ogr',
        ...'-overwrite -nln zones -segmentize 500 -t_srs'.split(' '),
        plane,
        'zones.gpkg',
        'zones.geojson',
      ]);
      run('ogr2ogr -overwrite -oo AUTODETECT_TYPE=YES zones.gpkg pixels.csv');
      const [wide, high] = [(corners[2] - corners[0]) / size[0], (corners[1] - corners[3]) / size[1]];
      const east = 'CASE WHEN X < 0 THEN X + 360 ELSE X END';
      const pixel = `BuildMbr(${east} - ${wide / 2}, Y - ${high / 2}, ${east} + ${wide / 2}, Y + ${high / 2}, ST_SRID(geom))`;
      const sum = `total(Z * ST_Area(ST_Intersection(geom, ${pixel}))) / ${wide * high}`;
      const isNear = `abs(${east} - ST_MinX(geom)) < ${5 * wide}`;
      const sql = `SELECT ${sum} AS amount FROM zones LEFT JOIN pixels ON ${isNear} GROUP BY id ORDER BY id`;
      const printed = run(['ogrinfo', '-q', '-sql', sql, 'zones.gpkg']);
      const theirs = [...printed.matchAll(/amount \(\w+\) = (\S+)/g)].map(([, amount]) => Number(amount));
      const held = holdingsOf(
        await loadDataset('areas', { occurrences: [path('s.tif')], geometry: path('zones.geojson') }),
      );
      expect(theirs.filter((amount) => amount > 0).length).toBeGreaterThan(14);
      theirs.forEach((amount, id) =>
        expect(Math.abs(Object.values(held[id] ?? { s: 0 })[0] - amount)).toBeLessThan(error * (1 + amount)),
      );
    },
  );

  it('does not take two projections that it cannot convert for one', async () => {
    for (const lon of [10, 20])
      writeRaster(`${lon}.tif`, 2, 2, `+proj=cass +lon_0=${lon} +datum=WGS84`, [0, 2e3, 2e3, 0]);
    const withCosts = (name: string) => loadDataset('areas', { occurrences: path('10.tif'), costs: path(name) });
    expect((await withCosts('10.tif')).units).toHaveLength(4);
    await expect(withCosts('20.tif')).rejects.toThrow('cannot convert');
  });
});

it('gives nothing of an azimuthal map to the unit on the far side of the Earth', async () => {
  const layer = await unitsOf({ text: collection([feature({ id: 1 }, [box(43e5, 32e5, 1e4, 1e4)])], 'EPSG:3035') });
  const shapes = [[[box(5, 50, 10, 5)]], [[box(-175, -55, 10, 5)]], [[box(5, 50, 10, 5).reverse()]]];
  const [log, found] = [emptyLog(), [] as number[]];
  const overlay = new Overlay({ names: ['home', 'far', 'clockwise'], geography: { lonLat: true, shapes } }, log);
  await overlay.cover(shapeOf(layer.geography.shapes![0]), { file: 'layer', system: layer.geography }, (unit) =>
    found.push(unit),
  );
  expect(found.sort()).toEqual([0, 2]);
  expect(log.warnings.join()).toContain('"far"');
});

it('cuts a unit in two where it runs off the edge of a world map', async () => {
  const layer = await unitsOf({ text: collection([feature({ id: 1 }, [box(-18e6, -1e6, 18.1e6, 2e6)])], 'EPSG:6933') });
  const units = { names: ['a'], geography: { lonLat: true, shapes: [[[box(179, 0, 4, 1)]]] } };
  const found: number[] = [];
  const placed = { file: 'layer', system: layer.geography };
  await new Overlay(units, emptyLog()).cover(shapeOf(layer.geography.shapes![0]), placed, (_, share) =>
    found.push(share),
  );
  expect(found).toEqual(near([0.75], 5));
});
