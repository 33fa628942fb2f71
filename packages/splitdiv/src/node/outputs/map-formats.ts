import { extname } from 'node:path';
import type { ResultDocument } from '@splitdiv/core/internal/result';
import { flagOf, listOf } from '@splitdiv/readers/internal/options';
import { isSet } from '../../options/check-options.js';
import type { Request } from '../../options/request.js';
import type { OutputFormat } from './formats.js';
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

export const geoJson: OutputFormat = {
  extensions: ['.geojson'],
  check: async (dataset) => (await vector()).checkGeoJson(dataset),
  render: async (document, dataset) => (await vector()).writeGeoJson(dataset, layersOf(document)),
};

export const geoTiff: OutputFormat = {
  extensions: ['.tif', '.tiff'],
  check: async (dataset) => (await raster()).checkGeoTiff(dataset),
  render: async (document, dataset) => (await raster()).writeGeoTiff(dataset, layersOf(document)),
};

const UNIT_ANALYSES = ['irreplaceability', 'alternatives', 'allOptima', 'areaDiversity'];

/** A GeoTIFF holds only selections, so analyses need another file to be saved. */
export function geoTiffWarnings(request: Request): string[] {
  const paths = listOf(request.out);
  const isTiff = (path: string): boolean => geoTiff.extensions.includes(extname(path).toLowerCase());
  const unsaved = UNIT_ANALYSES.filter((name) => isSet(request, name)).map(flagOf);
  if (unsaved.length === 0 || paths.length === 0 || !paths.every(isTiff)) return [];
  return [`A GeoTIFF holds only the selection. To map ${unsaved.join(' and ')} too, add --out with a .geojson file.`];
}
