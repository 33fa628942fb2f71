import { InputError } from '@splitdiv/core/internal/util';
import type { InputLog } from '../files/input-log.js';
import { coordinateSystem } from '../geometry/layer.js';
import type { Overlay, Placed } from '../overlay/overlay.js';
import { outlineOfGrid } from '../overlay/pixels.js';
import { boxAround } from '../overlay/shapes.js';
import { amountReader } from '../rasters/cells.js';
import type { Raster } from '../rasters/read-raster.js';
import type { Reading } from '../reading/reading.js';

/** What a unit holds of a raster. */
export interface Zone {
  readonly unit: number;
  /** By band, the pixels' values, each weighted by the share of it that the unit covers. */
  readonly sums: Float64Array;
  /** In pixels: the unit's area, and how much of that has data in some band. */
  readonly size: number;
  known: number;
}

export const placeOf = ({ file, stated, grid, isPlaced }: Raster, log: InputLog): Placed => ({
  file,
  system: isPlaced ? coordinateSystem(stated, boxAround([outlineOfGrid(grid)]), file, log) : { lonLat: false },
});

/** Visits each unit that lies on some data. `valueOf` turns each amount above 0 into what is summed. */
export async function eachZone(
  raster: Raster,
  overlay: Overlay,
  { log, onProgress }: Pick<Reading, 'log' | 'onProgress'>,
  valueOf: (amount: number) => number,
  visit: (zone: Zone) => void,
): Promise<void> {
  const { file, grid, isPlaced, descriptions } = raster;
  const own = overlay.units.geography.raster;
  if (!isPlaced && (own?.transform.join() !== grid.transform.join() || own.width !== grid.width))
    throw new InputError('it has no position on a map. Give it one, as with gdal_translate -a_ullr.', { file });
  const place = isPlaced ? placeOf(raster, log) : { file, system: overlay.units.geography };
  const { runs, sizes, lastRows } = await overlay.pixels(grid, place);
  const [readRow, bands] = [await amountReader(raster, file), descriptions.length];
  const open = new Map<number, Zone>();
  for (const [row, inRow] of runs.entries()) {
    if (!inRow) continue;
    onProgress?.(`overlaying row ${row + 1} of ${grid.height}`);
    const amounts = await readRow(row);
    for (let at = 0; at < inRow.length; at += 4) {
      const [unit, from, to, share] = inRow.data.subarray(at, at + 4);
      const zone = open.get(unit) ?? { unit, sums: new Float64Array(bands), size: sizes[unit], known: 0 };
      open.set(unit, zone);
      for (let column = from; column < to; column++) {
        let hasData = false;
        for (let band = 0; band < bands; band++) {
          const amount = amounts[column * bands + band];
          hasData ||= amount >= 0;
          if (amount > 0) zone.sums[band] += share * valueOf(amount);
        }
        if (hasData) zone.known += share;
      }
    }
    for (const zone of open.values()) {
      if (lastRows[zone.unit] > row) continue;
      open.delete(zone.unit);
      if (zone.known > 0) visit(zone);
    }
  }
}

export function checkOneBand({ descriptions, file }: Raster, flag: string): void {
  if (descriptions.length === 1) return;
  const cause = `it has ${descriptions.length} bands, and ${flag} takes one.`;
  throw new InputError(`${cause} Pick it, as with: gdal_translate -b 1`, { file });
}
