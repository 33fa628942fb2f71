import type { ResultDocument, StoredDocument } from '@splitdiv/core/internal/result';
import { InputError } from '@splitdiv/core/internal/util';
import type { Dataset } from '@splitdiv/readers/internal/datasets';
import { documentText } from '../documents/json.js';
import type { Rows } from './csv.js';
import { geographyToWrite, rankingFeatures, solutionFeatures, type FeatureTable } from './maps/feature-table.js';
import type { MappedSolution } from './maps/mapped-solution.js';
import { documentRows } from './rows.js';

export type Content = string | Uint8Array | Iterable<string>;

/** A format of `--out`. */
export type OutputFormat = {
  readonly extensions: readonly string[];
  /** Throws, before any solving, if this data could not be written. */
  check?(dataset: Dataset): Promise<unknown>;
} & (
  | { render(document: StoredDocument, dataset: Dataset): Content | Promise<Content> }
  | { rows(document: StoredDocument, dataset: Dataset): Rows }
);

function layersOf(document: ResultDocument): readonly MappedSolution[] {
  switch (document.format) {
    case 'splitdiv-result':
      return [document];
    case 'splitdiv-score':
      return [{ ...document, status: 'feasible', point: {} }];
    case 'splitdiv-range':
      return document.results;
    case 'splitdiv-parametric':
      return document.sets.map(({ selected, from, irreplaceability, frequency, areaDiversity }) => ({
        ...{ selected, irreplaceability, frequency, areaDiversity },
        status: document.status,
        point: { [document.parameter]: from },
      }));
    case 'splitdiv-comparison':
      return [document.first, document.second].flatMap(layersOf);
  }
}

const raster = () => import('./maps/write-geotiff.js');

const vectorFormat = (extension: string, encode: (table: FeatureTable) => Promise<Content>): OutputFormat => ({
  extensions: [extension],
  check: async (dataset) => geographyToWrite(dataset),
  render: (document, dataset) =>
    encode(
      document.format === 'splitdiv-ranking'
        ? rankingFeatures(dataset, document)
        : solutionFeatures(dataset, layersOf(document)),
    ),
});

const FORMATS: readonly OutputFormat[] = [
  { extensions: ['.csv'], rows: documentRows },
  { extensions: ['.json'], render: documentText },
  vectorFormat('.geojson', async (table) => (await import('./maps/write-geojson.js')).writeGeoJson(table)),
  vectorFormat('.gpkg', async (table) => (await import('./maps/write-geopackage.js')).writeGeoPackage(table)),
  {
    extensions: ['.tif', '.tiff'],
    check: async (dataset) => (await raster()).gridToWrite(dataset),
    render: async (document, dataset) =>
      document.format === 'splitdiv-ranking'
        ? (await raster()).writeRankingGeoTiff(dataset, document)
        : (await raster()).writeGeoTiff(dataset, layersOf(document)),
  },
];

export function formatOf(path: string): OutputFormat {
  const format = FORMATS.find(({ extensions }) => extensions.some((one) => path.toLowerCase().endsWith(one)));
  if (format) return format;
  const known = FORMATS.map(({ extensions }) => extensions[0]).join(', ');
  throw new InputError(`--out tells the format by the extension. End the name with one of ${known}.`, { file: path });
}
