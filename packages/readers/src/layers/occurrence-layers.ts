import { InputError } from '@splitdiv/core/internal/util';
import { looksLikeParquet } from '../files/file-kinds.js';
import type { InputFile } from '../files/open.js';
import type { PlanningUnits } from '../geometry/geography.js';
import type { Reading } from '../reading/reading.js';
import type { Records } from '../records/records.js';
import { tableOf } from '../tables/read-table.js';
import type { Table } from '../tables/table.js';
import type { Taxa } from '../taxa/taxa.js';
import { pointTable } from '../vectors/layer-table.js';
import { readLayer } from '../vectors/read-layer.js';
import { isPointLayer, joinedPoints } from './point-layers.js';
import { noPolygons, readPatches, type Patch } from './polygons.js';
import { rangeRecords } from './ranges.js';
import { aside, eachLayer, isMap, layerKind, type Layers, type Opener } from './sources.js';
import { rasterRecords } from './species-rasters.js';

/** Occurrences that wait for their planning units. */
export type Unplaced = (units: PlanningUnits | undefined) => Promise<Records>;

/** One raster or one file of ranges. A layer with no polygons is a table, as of point records. */
export async function oneLayer(file: InputFile, taxa: Taxa, reading: Reading): Promise<Unplaced | Table> {
  const { options, log } = reading;
  const layers: Layers = { name: file.name, openers: [async () => file], areMany: false };
  if (layerKind(file) === 'raster') return (units) => rasterRecords(layers, units, taxa, reading);
  const layer = await readLayer(file, options.encoding, log);
  const patches = await readPatches(file, 'occurrences', reading, log, layer);
  if (!patches) return pointTable(layer, file.name, options, log);
  return (units) => rangeRecords(patches, layers, units, taxa, reading);
}

/** Each file is recorded when it is first opened. */
async function tableInParts({ name, openers }: Layers, { options, log }: Reading): Promise<Table> {
  const { parquetRows } = await import('../tables/parquet-rows.js');
  const recorded = new Set<Opener>();
  const parts = openers.map((open) => async () => ({
    file: await open(recorded.size < recorded.add(open).size ? log : aside(log)),
  }));
  return tableOf(await parquetRows(name, parts), name, options, log);
}

/** A folder or a list of rasters, of range maps, of point layers, or of the Parquet files of a table. */
export async function manyLayers(layers: Layers, taxa: Taxa, reading: Reading): Promise<Unplaced | Table> {
  let first = await layers.openers[0](aside(reading.log));
  // GBIF leaves some parts empty.
  for (let at = 1; first.bytes.length === 0 && at < layers.openers.length; at++)
    first = await layers.openers[at](aside(reading.log));
  if (looksLikeParquet(first.bytes) && !(await isMap({ file: first }))) return tableInParts(layers, reading);
  if (layerKind(first) === 'raster') return (units) => rasterRecords(layers, units, taxa, reading);
  const layer = layerKind(first) && (await readLayer(first, reading.options.encoding, aside(reading.log)));
  if (layer && isPointLayer(layer)) return joinedPoints(layers, layer, reading);
  const byFile: Patch[][] = [];
  await eachLayer(layers, reading.log, async (file, log, index) => {
    if (layerKind(file) !== 'vector') {
      const cause =
        'this is no range map. Several files of occurrences must be all range maps, all point layers or all rasters.';
      throw new InputError(cause, { file: file.name });
    }
    reading.onProgress?.(`range map ${index + 1} of ${layers.openers.length}`);
    byFile.push((await readPatches(file, 'occurrences', reading, log)) ?? noPolygons(file));
  });
  return (units) => rangeRecords(byFile.flat(), layers, units, taxa, reading);
}
