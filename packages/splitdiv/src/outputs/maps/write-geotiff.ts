import type { RankingResult } from '@splitdiv/core/internal/result';
import { InputError } from '@splitdiv/core/internal/util';
import type { Dataset } from '@splitdiv/readers/internal/datasets';
import { pixelOf, type RasterGrid } from '@splitdiv/readers/internal/gis';
import { lossColumns, type UnitColumn } from '../../analyses/columns.js';
import { encodeTiff, SAMPLES, type Band, type Samples } from './encode-tiff.js';
import { columnsOfAll, selectedColumn, solutionLabel, suffixOf, type MappedSolution } from './mapped-solution.js';
import { rankingColumns } from './ranking-columns.js';

export function gridToWrite({ geography }: Dataset): RasterGrid {
  if (geography?.raster) return geography.raster;
  throw new InputError(
    'A GeoTIFF holds only square cells: those of a raster as --occurrences, or of a --grid of squares that spans up to ' +
      '100 million. For hexagons, polygons or points, write .gpkg or .geojson instead.',
  );
}

/** The input's grid with a band for each column, which names it. */
function gridOf(dataset: Dataset, samples: Samples, columns: readonly UnitColumn[]): Uint8Array {
  const grid = gridToWrite(dataset);
  const pixels = dataset.units.map((_, unit) => {
    const polygon = dataset.geography?.shapes?.[unit][0];
    return polygon && pixelOf(grid, polygon);
  });
  function* bands(): Generator<Band> {
    for (const column of columns) {
      const values = new samples.Values(grid.width * grid.height).fill(samples.noData);
      pixels.forEach((pixel, unit) => {
        if (pixel !== undefined) values[pixel] = Number(column.valueOf(dataset.units[unit]) ?? samples.noData);
      });
      yield { description: column.name, values };
    }
  }
  return encodeTiff(grid, samples, bands());
}

/** A band holds no text, so the status of each loss becomes two marks. */
function lossBands(solution: MappedSolution): UnitColumn[] {
  const [loss, status] = lossColumns(solution);
  const mark = (name: string, marks: Readonly<Record<string, number>>): UnitColumn => ({
    name,
    valueOf: (unit) => marks[String(status.valueOf(unit))],
  });
  const marks = [
    mark('irreplaceability_proved', { optimal: 1, infeasible: 1, feasible: 0, unknown: 0 }),
    mark('essential', { optimal: 0, infeasible: 1, feasible: 0 }),
  ];
  return loss ? [loss, ...marks] : [];
}

/** A band for each solution, with 1 for a chosen cell and 0 for the others. Their analyses follow them all. */
export function writeGeoTiff(dataset: Dataset, solutions: readonly MappedSolution[]): Uint8Array {
  const selections = solutions.map((solution, index) => ({
    ...selectedColumn(solution),
    name: `selected${suffixOf(index, solutions)} ${solutionLabel(solution)}`,
  }));
  const analyses = columnsOfAll(solutions, lossBands);
  return gridOf(dataset, analyses.length > 0 ? SAMPLES.reals : SAMPLES.bytes, [...selections, ...analyses]);
}

/** The priority comes first, since a GIS shows the first band. */
export function writeRankingGeoTiff(dataset: Dataset, ranking: RankingResult): Uint8Array {
  const { priority, rank, spent } = rankingColumns(ranking, dataset);
  return gridOf(dataset, SAMPLES.reals, [priority, rank, spent]);
}
