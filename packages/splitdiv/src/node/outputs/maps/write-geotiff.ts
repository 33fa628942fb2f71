import { InputError } from '@splitdiv/core/internal/util';
import type { Dataset } from '@splitdiv/readers/internal/datasets';
import { pixelOf, type RasterGrid } from '@splitdiv/readers/internal/gis';
import { encodeTiff, NO_DATA, type ByteBand } from './encode-tiff.js';
import { hasSelection, solutionLabel, suffixOf, type MappedSolution } from './mapped-solution.js';

export function gridToWrite({ geography }: Dataset): RasterGrid {
  if (geography?.raster) return geography.raster;
  throw new InputError('GeoTIFF output needs a GeoTIFF as --occurrences. Write .geojson, .csv or .json instead.');
}

/** The input's grid with a band a solution: 1 for a chosen cell, 0 for the others. */
export async function writeGeoTiff(dataset: Dataset, solutions: readonly MappedSolution[]): Promise<Uint8Array> {
  const grid = gridToWrite(dataset);
  const pixels = dataset.units.map((_, unit) => {
    const polygon = dataset.geography?.shapes?.[unit][0];
    return polygon && pixelOf(grid, polygon);
  });
  function* bands(): Generator<ByteBand> {
    for (const [index, solution] of solutions.entries()) {
      const values = new Uint8Array(grid.width * grid.height).fill(NO_DATA);
      const chosen = new Set(solution.selected);
      pixels.forEach((pixel, unit) => {
        if (pixel !== undefined && hasSelection(solution)) values[pixel] = chosen.has(dataset.units[unit]) ? 1 : 0;
      });
      yield { description: `selected${suffixOf(index, solutions)} ${solutionLabel(solution)}`, values };
    }
  }
  return Promise.resolve(encodeTiff(grid, bands()));
}
