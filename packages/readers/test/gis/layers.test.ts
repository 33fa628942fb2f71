import { mkdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { loadDataset } from '../../../../tools/testing/reading.js';
import { byName, holdingsOf, text } from '../inputs/support.js';
import { box, collection, feature, scratch } from './helpers.js';

const tree = text('(Aus_bus:1,Aus_cus:2,Dus_eus:3);');
const load = (options: object, needs = {}) => loadDataset('areas', { tree, ...options }, needs);
const map = (...features: object[]) => text(collection(features), 'map.geojson');
const asc = (name: string, rows: string[], size = 1, left = 0) =>
  text(
    `ncols ${rows[0].split(' ').length}\nnrows ${rows.length}\nxllcorner ${left}\nyllcorner 0\ncellsize ${size}\nNODATA_value -9\n${rows.join('\n')}\n`,
    `${name}.asc`,
  );
const species = [asc('Aus_bus', ['1 0 -9', '4 0 -9']), asc('Aus_cus', ['0 2 -9', '0 0 8'])];
const namesOf = (data, units: number[]) => units.map((unit) => data.units[unit]);

describe('range maps', () => {
  const ranges = map(
    feature({ sci_name: 'Aus bus', presence: 1, origin: 1, seasonal: 1 }, [box(0, 0, 1.5, 1)]),
    feature({ sci_name: 'Aus bus', presence: 2, origin: 2, seasonal: 2 }, [box(1, 0, 0.75, 1)]),
    feature({ sci_name: 'Aus cus', presence: 1, origin: 1, seasonal: 1 }, [box(1.2, 0.2, 0.1, 0.1)]),
    feature({ sci_name: 'Aus cus', presence: 5, origin: 1, seasonal: 1 }, [box(7, 0)]),
  );

  it('holds a taxon wherever its extant range overlaps a cell', async () => {
    const data = await load({ occurrences: ranges, grid: 1 });
    expect(holdingsOf(data)).toEqual({ 'x0.5_y0.5': { Aus_bus: 1 }, 'x1.5_y0.5': { Aus_bus: 1, Aus_cus: 1 } });
    expect(data.units).toHaveLength(2);
    expect(data.warnings.join()).toContain('1 extinct or possibly extinct (feature 4)');
    expect((await load({ occurrences: ranges, grid: 1, keepRecords: 'extinct' })).units).toHaveLength(3);
    expect((await load({ occurrences: ranges, grid: 1, where: 'seasonal=2' })).units).toEqual(['x1.5_y0.5']);
  });

  // A square degree at the equator has 12,308.46 km² on WGS 84.
  it.each([
    { grid: 1 },
    { grid: '20km' },
    { grid: 0.3, gridShape: 'hexagons' },
    { grid: '30 km', gridShape: 'hexagons' },
  ])('shares out the area of a range, once, among the cells of %j', async (grid) => {
    const held = Object.values(holdingsOf(await load({ occurrences: ranges, overlapArea: true, ...grid })));
    expect(held.reduce((sum, cell) => sum + (cell.Aus_bus ?? 0), 0) / 12_308.46).toBeCloseTo(1.75, 3);
  });

  it.each([1, '100km'])('lays a grid of %s across the 180th meridian, also for the whole world', async (grid) => {
    const fiji = feature({ binomial: 'Aus bus' }, [box(179.5, 0, -359, 1)]);
    const far = [0, 90].map((x) => feature({ binomial: 'Aus cus' }, [box(x, 89)]));
    for (const occurrences of [map(fiji), map(fiji, ...far)]) {
      const held = Object.values(holdingsOf(await load({ occurrences, grid, overlapArea: true })));
      expect(held.reduce((sum, cell) => sum + (cell.Aus_bus ?? 0), 0) / 12_308.46).toBeCloseTo(1, 3);
    }
  });

  it('says when it takes an edge the short way round', async () => {
    const data = await load({ occurrences: map(feature({ binomial: 'Aus bus' }, [box(-179, 0, 358, 1)])), grid: 1 });
    expect(data.units).toEqual(['x-179.5_y0.5', 'x179.5_y0.5']);
    expect(data.warnings.join()).toContain('across the 180th meridian');
  });

  it('names the files of a folder, and records each', async () => {
    const { path, write } = scratch();
    mkdirSync(path('ranges'));
    write('ranges/Aus_bus.geojson', collection([feature({}, [box(0, 0)])]));
    write('ranges/2.geojson', collection([feature({ SCINAME: 'Dus eus' }, [box(1, 0)])]));
    write('ranges/readme.txt', '');
    const data = await load({ occurrences: path('ranges'), geometry: map(feature({ id: 'a' }, [box(0.5, 0)])) });
    expect(holdingsOf(data)).toEqual({ a: { Aus_bus: 1, Dus_eus: 1 } });
    expect(data.inputs.filter(({ role }) => role === 'occurrences')).toHaveLength(2);
    expect(data.notes.join()).toContain('readme.txt');
  });
});

describe('rasters', () => {
  it('joins a file a taxon, and adds up seasons', async () => {
    const seasons = [asc('Dus eus (breeding)', ['1 0 0', '0 0 0']), asc('Dus_eus_nonbreeding', ['2 0 0', '0 0 0'])];
    const data = await load({ occurrences: [...species, ...seasons] });
    expect(holdingsOf(data)).toEqual({
      c1: { Aus_bus: 1, Dus_eus: 3 },
      c2: { Aus_cus: 2 },
      c4: { Aus_bus: 4 },
      c6: { Aus_cus: 8 },
    });
  });

  it.each([{}, { grid: 1 }])('holds each season against the threshold (%j)', async (options) => {
    const occurrences = [asc('Aus_bus_summer', ['0.25 0.5 0.25']), asc('Aus_bus_winter', ['0.25 0.75 0.5'])];
    const held = Object.values(holdingsOf(await load({ occurrences, threshold: 0.5, ...options })));
    expect(held).toEqual([{ Aus_bus: 1.25 }, { Aus_bus: 0.5 }]);
  });

  it('sums pixels by the share that a unit covers, after the threshold', async () => {
    const geometry = map(feature({ id: 'a' }, [box(0.75, 0, 1.5, 1.5)]));
    expect(holdingsOf(await load({ occurrences: species, geometry }))).toEqual({ a: { Aus_bus: 1.125, Aus_cus: 3 } });
    expect(holdingsOf(await load({ occurrences: species, geometry, threshold: 3 }))).toEqual({
      a: { Aus_bus: 1, Aus_cus: 2 },
    });
  });

  it('joins the chances of pixels', async () => {
    const data = await load({
      occurrences: [asc('Aus_bus', ['0.5 0.5']), asc('Aus_cus', ['1 0'])],
      grid: 2,
      probabilities: true,
    });
    expect(holdingsOf(data)).toEqual({ x1_y1: { Aus_bus: 0.75, Aus_cus: 1 } });
  });

  it('takes costs from a finer raster, and leaves out the cells that have none', async () => {
    const costs = asc('costs', ['1 2 -9 -9 1 1', '3 4 -9 -9 1 1', '5 5 1 1 0 0', '5 5 1 -9 0 0'], 0.5);
    const data = await load({ occurrences: species, costs });
    expect(byName(data.units, data.costs)).toEqual({ c1: 10, c4: 20, c5: 3, c6: 0 });
    expect(holdingsOf(data)).toEqual({ c1: { Aus_bus: 1 }, c4: { Aus_bus: 4 }, c6: { Aus_cus: 8 } });
    expect(data.warnings.join()).toMatch(/paid for, in 1 area: "c5".*left out 1 of 5 areas for having no cost/);
  });

  it('excludes the cells that a table gives no cost', async () => {
    const data = await load({ occurrences: species, costs: text('cell,cost\nc1,1\nc2,1\nc4,1\n') });
    expect(namesOf(data, data.excluded)).toEqual(['c5', 'c6']);
  });
});

describe('locks', () => {
  const parks = map(
    ...[0, 0.1].map((x) => feature({ STATUS: 'Designated' }, [box(x, 0, 0.3, 1)])),
    feature({ STATUS: 'Designated' }, [box(1.5, 0, 0.5, 1)]),
    feature({ STATUS: 'Proposed' }, [box(2, 0)]),
  );

  it.each([
    [{ include: parks }, ['c5']],
    [{ include: parks, lockCover: '40%' }, ['c4', 'c5']],
    [{ include: parks, where: 'STATUS=Proposed' }, ['c6']],
    [{ include: asc('parks', ['1 0 7 -9', '0 0 7 0'], 0.5) }, ['c5']],
    [{ include: asc('cover', ['0.1 0.5 1']) }, ['c5', 'c6']],
  ])('locks the areas that are covered enough (%#)', async (options, locked) => {
    const data = await load({ occurrences: species, ...options });
    expect(namesOf(data, data.included)).toEqual(locked);
  });

  it('reads columns, and refuses other marks', async () => {
    const areaTable = text('cell,in,out,status\nc1,TRUE,0,2\nc2,FALSE,1,0\nc4,,,0\n');
    const data = await load({ occurrences: species, areaTable, includeColumn: 'in', excludeColumn: 'out' });
    expect([data.included, data.excluded]).toEqual([[0], [1]]);
    await expect(load({ occurrences: species, areaTable, includeColumn: 'status' })).rejects.toThrow(
      'has "2" for "c1"',
    );
  });
});

describe('grids for points', () => {
  const occurrences = text('species,lon,lat\nAus bus,0.1,0.1\nAus cus,0.55,0.8\nDus eus,1.4,0.1\n');

  it('takes the nearest centre of a hexagon, and gives neighbours one side in common', async () => {
    const data = await load({ occurrences, grid: 1, gridShape: 'hexagons' }, { needsBoundary: true });
    expect(holdingsOf(data)).toEqual({
      x0_y0: { Aus_bus: 1 },
      'x0.5_y0.8660254038': { Aus_cus: 1 },
      x1_y0: { Dus_eus: 1 },
    });
    expect([...data.boundary.length]).toEqual([0, 1, 2].map(() => expect.closeTo(111.195 / Math.sqrt(3), 1)));
  });

  it('keeps every cell of a study area, and no other', async () => {
    const data = await load({ occurrences, grid: 1, studyArea: map(feature({}, [box(0, 0, 1, 2)])) });
    expect(data.units).toEqual(['x0.5_y1.5', 'x0.5_y0.5']);
    expect(holdingsOf(data)).toEqual({ 'x0.5_y0.5': { Aus_bus: 1, Aus_cus: 1 } });
  });

  it('centres an equal-area grid on the records', async () => {
    expect((await load({ occurrences, grid: '50km' })).units).toEqual([
      'x-75000_y75000',
      'x-125000_y25000',
      'x25000_y25000',
    ]);
  });
});

it.each([
  [{ occurrences: map(feature({ sci_name: 'Aus bus' }, [box(0, 0)])) }, 'Lay them over --grid'],
  [{ occurrences: map(feature({ sci_name: 'Aus bus' }, [box(0, 0, 50, 50)])), grid: 0.001 }, 'more than 1000000 cells'],
  [{ occurrences: map(feature({ cost: 1 }, [box(0, 0)])), grid: 1 }, '--taxon-column'],
  [{ occurrences: [species[0], asc('Aus_cus', ['1 1 1', '1 1 1'], 1, 5)] }, 'is not that of Aus_bus.asc'],
  [{ occurrences: [species[0], text('area,taxon\na,Aus_bus\n')] }, 'no raster'],
  [{ occurrences: asc('Aus_bus', ['1 1', '1']) }, '3 values for 2 × 2 cells'],
  [{ occurrences: asc('Aus_bus', ['1 1', '1 x']) }, /8.*"x" is no number/],
  [{ occurrences: species, costs: asc('costs', ['1'], 1, 50) }, 'no area lies on its data'],
  [{ occurrences: species, overlapArea: true }, '--overlap-area has no effect'],
  [{ occurrences: species, grid: '5 miles' }, 'such as 0.25 or 50km'],
  [{ occurrences: text('area,taxon\na,Aus_bus\n'), include: species[0] }, 'areas with shapes'],
])('refuses what cannot be laid together (%#)', (options, message) => expect(load(options)).rejects.toThrow(message));
