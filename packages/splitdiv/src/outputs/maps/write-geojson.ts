import type { RankingResult } from '@splitdiv/core/internal/result';
import { InputError } from '@splitdiv/core/internal/util';
import type { Dataset } from '@splitdiv/readers/internal/datasets';
import { oriented, projectionOf, unwrapped, type Geography, type Transform } from '@splitdiv/readers/internal/gis';
import { lossColumns, type UnitColumn } from '../../analyses/columns.js';
import { columnsOfAll, selectedColumn, type MappedSolution } from './mapped-solution.js';
import { rankingColumns } from './ranking-columns.js';

const MAP_FORMAT_VERSION = 1;

export function geographyToWrite({ kind, geography }: Dataset): Geography {
  if (kind === 'taxa') throw new InputError('GeoJSON output maps areas, not taxa. Write .csv or .json instead.');
  if (geography) return geography;
  throw new InputError(
    'GeoJSON output needs to know where the areas lie. Give --geometry, a GeoTIFF or point records as ' +
      '--occurrences, or longitude and latitude columns in the costs or areas table.',
  );
}

export function writeGeoJson(dataset: Dataset, solutions: readonly MappedSolution[]): Promise<string> {
  const columns = columnsOfAll(solutions, (solution) => [selectedColumn(solution), ...lossColumns(solution)]);
  return featuresOf(dataset, columns, {
    solutions: solutions.map(({ point, status, diversity, totalDiversity, cost, gap }) => ({
      point,
      status,
      diversity,
      totalDiversity,
      cost,
      gap,
    })),
  });
}

export function writeRankingGeoJson(dataset: Dataset, ranking: RankingResult): Promise<string> {
  const { curve, totalDiversity } = ranking;
  return featuresOf(dataset, Object.values(rankingColumns(ranking, dataset)), { curve, totalDiversity });
}

/** A feature a unit, one a line, in longitude and latitude whenever the projection is known. */
async function featuresOf(dataset: Dataset, columns: readonly UnitColumn[], about: object): Promise<string> {
  const geography = await inLonLat(geographyToWrite(dataset));
  const [included, excluded] = [new Set(dataset.included), new Set(dataset.excluded)];
  const features = dataset.units.map((name, unit) =>
    JSON.stringify({
      type: 'Feature',
      properties: {
        ...{ area: name, cost: dataset.costs[unit], included: +included.has(unit), excluded: +excluded.has(unit) },
        ...Object.fromEntries(columns.map((column) => [column.name, column.valueOf(name) ?? null])),
      },
      geometry: geometryOf(geography, unit),
    }),
  );
  const head = JSON.stringify({
    type: 'FeatureCollection',
    crs: geography.lonLat ? undefined : crsMember(geography),
    splitdiv: { formatVersion: MAP_FORMAT_VERSION, ...about },
  });
  return `${head.slice(0, -1)},"features":[\n${features.join(',\n')}\n]}\n`;
}

/** The geography in longitude and latitude, or unchanged if its projection cannot be undone at every point. */
export async function inLonLat(geography: Geography): Promise<Geography> {
  const projection = geography.lonLat ? undefined : await projectionOf(geography.crs);
  if (!projection) return geography;
  let failed = false;
  const move: Transform = (point) => {
    const [lon, lat] = projection.toLonLat(point);
    failed ||= Number.isNaN(lon);
    // A tenth of a millimetre.
    return [Math.round(lon * 1e9) / 1e9, Math.round(lat * 1e9) / 1e9];
  };
  const shapes = geography.shapes?.map((polygons) =>
    polygons.map((polygon) => oriented(unwrapped(polygon.map((ring) => ring.map(move))))),
  );
  const points = geography.points?.map((point) => point && move(point));
  return failed ? geography : { lonLat: true, shapes, points };
}

/** The older `crs` member, which GDAL reads, so that map coordinates are not taken for degrees. */
function crsMember({ crs }: Geography): object {
  const isCode = crs && /^(EPSG|ESRI|urn):/i.test(crs.label);
  const name = isCode ? crs.label : (crs?.wkt ?? crs?.definition ?? 'LOCAL_CS["unknown",UNIT["unknown",1]]');
  return { type: 'name', properties: { name } };
}

function geometryOf({ shapes, points }: Geography, unit: number): object | null {
  const polygons = shapes?.[unit] ?? [];
  if (polygons.length > 1) return { type: 'MultiPolygon', coordinates: polygons };
  if (polygons.length === 1) return { type: 'Polygon', coordinates: polygons[0] };
  return points?.[unit] ? { type: 'Point', coordinates: points[unit] } : null;
}
