import { InputError, listNames, quoted } from '@splitdiv/core/internal/util';
import type { Feature, Layer } from '../geometry/layer.js';
import { systemKey } from '../overlay/overlay.js';
import type { Reading } from '../reading/reading.js';
import type { Table } from '../tables/table.js';
import { headerOf, pointsOf, pointTable } from '../vectors/layer-table.js';
import { readLayer } from '../vectors/read-layer.js';
import { eachLayer, stemOf, type Layers } from './sources.js';

/** An added column, since a file may be named after its taxon. */
const FILE_COLUMN = 'filename';

const hasPolygons = ({ features }: Layer): boolean => features.some(({ polygons }) => polygons.length > 0);

export const isPointLayer = (layer: Layer): boolean =>
  !hasPolygons(layer) && layer.features.some((feature) => pointsOf(feature).length > 0);

const systemOf = ({ stated }: Layer): string | undefined => stated && systemKey(stated);

/** Why a layer cannot be joined to the first. A missing column of counts or absences would be misread. */
function misfit(layer: Layer, first: Layer): string | undefined {
  if (hasPolygons(layer)) return 'it has polygons, and the first file has points. Give one kind of map.';
  if (systemOf(layer) !== systemOf(first))
    return 'its coordinate system is not that of the first file. Convert them to one, as with ogr2ogr -t_srs.';
  const [own, wanted] = [layer, first].map(headerOf);
  const odd = [...own, ...wanted].filter((name) => own.includes(name) !== wanted.includes(name));
  if (odd.length === 0) return undefined;
  return `it and the first file do not both have ${listNames(odd)}. Give all the files the same attributes.`;
}

/** Several layers of points as one table. */
export async function joinedPoints(layers: Layers, first: Layer, { options, log }: Reading): Promise<Table> {
  const features: Feature[] = [];
  await eachLayer(layers, log, async (file, own) => {
    const layer = await readLayer(file, options.encoding, own);
    if (layer.features.length === 0) return void own.warnings.push(`${file.name} has no features.`);
    const cause = misfit(layer, first);
    if (cause) throw new InputError(cause, { file: file.name });
    const stem = stemOf(file.name);
    for (const feature of layer.features) {
      const properties = new Map([[FILE_COLUMN, stem], ...feature.properties]);
      if (layer.rowId !== undefined) properties.delete(layer.rowId);
      features.push({ ...feature, properties });
    }
  });
  log.notes.push(`${layers.name}: the layers of points are one table, with a column ${quoted(FILE_COLUMN)}.`);
  return pointTable({ features, stated: first.stated }, layers.name, options, log);
}
