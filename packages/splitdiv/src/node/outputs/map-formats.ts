import type { ResultDocument } from '@splitdiv/core/internal/result';
import type { Dataset } from '@splitdiv/readers/internal/datasets';
import type { MappedSolution } from './maps/mapped-solution.js';

function layersOf(document: ResultDocument): readonly MappedSolution[] {
  switch (document.format) {
    case 'splitdiv-result':
      return [document];
    case 'splitdiv-score':
      return [{ ...document, status: 'feasible', point: {} }];
    case 'splitdiv-range':
      return document.results;
    case 'splitdiv-parametric':
      return document.sets.map(({ selected, from }) => ({
        selected,
        status: document.status,
        point: { [document.parameter]: from },
      }));
    case 'splitdiv-comparison':
      return [document.first, document.second].flatMap(layersOf);
  }
}

const vector = () => import('./maps/write-geojson.js');
const raster = () => import('./maps/write-geotiff.js');

export const geoJson = {
  extensions: ['.geojson'],
  check: async (dataset: Dataset) => (await vector()).checkGeoJson(dataset),
  render: async (document: ResultDocument, dataset: Dataset) =>
    (await vector()).writeGeoJson(dataset, layersOf(document)),
};

export const geoTiff = {
  extensions: ['.tif', '.tiff'],
  check: async (dataset: Dataset) => (await raster()).checkGeoTiff(dataset),
  render: async (document: ResultDocument, dataset: Dataset) =>
    (await raster()).writeGeoTiff(dataset, layersOf(document)),
};
