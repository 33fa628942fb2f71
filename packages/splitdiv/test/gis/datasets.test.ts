import { expect, it } from 'vitest';
import { loadDataset } from '../../../../tools/testing/reading.js';
import { solutionFeatures } from '../../dist/outputs/maps/feature-table.js';
import { writeGeoJson } from '../../dist/outputs/maps/write-geojson.js';
import { box, collection, feature, lengthsOf, UTM } from '../../../readers/test/gis/helpers.js';

const geometry = {
  text: collection(
    [
      feature({ code: 'west', price: 1 }, [box(0, 0, 1, 2)]),
      feature({ code: 'east', price: 2 }, [box(1, 0, 3, 1)]),
      feature({ code: 'empty', price: 3 }, [box(9, 9)]),
    ],
    UTM,
  ),
};

it.each([
  ['a table in another order and case', 'area,taxon\nEAST,s\nWest,t'],
  ['point records', 'species,x,y\ns,3,0.5\nt,0.5,1.5'],
])('shapes, costs and borders stay with their areas for %s', async (_, text) => {
  const options = { occurrences: { text }, geometry, costColumn: 'price' };
  const dataset = await loadDataset('areas', options, { needsBoundary: true });
  const names = dataset.units.map((name) => name.toLowerCase());
  expect(lengthsOf(names, dataset.boundary)).toEqual({
    'west west': 6,
    'east east': 8,
    'empty empty': 4,
    'east west': 1,
  });
  const east = names.indexOf('east');
  expect(dataset.taxa[dataset.holdings.items[dataset.holdings.start[east]]]).toBe('s');
  const map = await writeGeoJson(
    solutionFeatures(dataset, [{ status: 'optimal', point: {}, selected: [dataset.units[east]] }]),
  );
  expect(JSON.parse(map).features[east].properties).toMatchObject({ selected: 1, cost: 2 });
});
