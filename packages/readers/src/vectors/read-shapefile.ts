import { counted, InputError } from '@splitdiv/core/internal/util';
import { openShp } from 'shapefile';
import { textOf } from '../files/bytes.js';
import type { InputLog } from '../files/input-log.js';
import { openSidecar, type InputFile } from '../files/open.js';
import { crsFromWkt } from '../geometry/crs.js';
import type { Feature, Layer } from '../geometry/layer.js';
import { nested } from '../geometry/rings.js';
import { shapeOf } from './geojson-geometry.js';
import { readDbf } from './read-dbf.js';

export async function readShapefile(file: InputFile, encoding: string | undefined, log: InputLog): Promise<Layer> {
  const { role = 'geometry' } = file;
  const dbf = await openSidecar(file, '.dbf', role, log);
  if (!dbf) {
    const message = 'its .dbf file, which names the units, is missing. Keep the two in one folder.';
    throw new InputError(message, { file: file.name });
  }
  const prj = await openSidecar(file, '.prj', role, log);
  const cpg = await openSidecar(file, '.cpg', role, log);
  const { records, types } = readDbf(dbf, { codePage: textOf(cpg?.bytes), option: encoding }, log);
  const geometries = await readShapes(file);
  if (records.length !== geometries.length) {
    const counts = `${counted(geometries.length, 'shape')} but ${dbf.name} has ${counted(records.length, 'record')}`;
    throw new InputError(`it has ${counts}. Export the shapefile again.`, { file: file.name });
  }
  const features = records.flatMap((record, index): Feature[] => {
    if (!record) return [];
    const { polygons, ...points } = shapeOf(geometries[index], (cause) => {
      throw new InputError(`shape ${index + 1} ${cause}`, { file: file.name });
    });
    // The format tells holes by their winding, which not every program respects.
    return [{ ...record, polygons: nested(polygons.flat()), ...points }];
  });
  return { features, types, stated: prj && crsFromWkt(textOf(prj.bytes)) };
}

async function readShapes({ name, bytes }: InputFile): Promise<unknown[]> {
  const geometries: unknown[] = [];
  try {
    const source = await openShp(new Uint8Array(bytes));
    for (let next = await source.read(); !next.done; next = await source.read()) geometries.push(next.value);
  } catch {
    throw new InputError(
      `shape ${geometries.length + 1} is damaged, cut short or not a polygon. Export the layer again as polygons.`,
      { file: name },
    );
  }
  return geometries;
}
