import { counted, InputError } from '@splitdiv/core/internal/util';
import type { InputLog } from '../files/input-log.js';
import type { InputFile } from '../files/open.js';
import { coordinateSystem, type Layer } from '../geometry/layer.js';
import { unwrapped, boxOf, outlineCorners } from '../geometry/rings.js';
import type { Placed } from '../overlay/overlay.js';
import { shapeOf, type Shape } from '../overlay/shapes.js';
import type { Reading } from '../reading/reading.js';
import { tableOf } from '../tables/read-table.js';
import type { Table } from '../tables/table.js';
import { readLayer } from '../vectors/read-layer.js';

/** A feature of a layer that is laid over the areas. Its shape is empty if it has no polygons. */
export interface Patch extends Placed {
  readonly shape: Shape;
  readonly properties: ReadonlyMap<string, string>;
}

/** Undefined for a layer with no polygons at all. Its side files are recorded under `role`. `layer` is its content, if that is read already. */
export async function readPatches(
  file: InputFile,
  role: string,
  { options }: Reading,
  log: InputLog,
  layer?: Layer,
): Promise<Patch[] | undefined> {
  const own: InputLog = { ...log, inputs: [] };
  const { features, stated } = layer ?? (await readLayer(file, options.encoding, own));
  if (features.every(({ polygons }) => polygons.length === 0)) return undefined;
  log.inputs.push(...own.inputs.map((input) => ({ ...input, role })));
  const system = coordinateSystem(
    stated,
    boxOf(outlineCorners(features.map(({ polygons }) => polygons))),
    file.name,
    log,
  );
  let crossing = 0;
  const patches = features.map(({ polygons, properties }) => {
    const whole = system.lonLat ? polygons.map(unwrapped) : polygons;
    crossing += whole.filter((polygon, at) => polygon !== polygons[at]).length;
    return { file: file.name, system, properties, shape: shapeOf(whole) };
  });
  if (crossing > 0) {
    log.warnings.push(
      `${file.name}: in ${counted(crossing, 'polygon')}, an edge of over 270° was taken the short way, across the 180th meridian. ` +
        'If the long way is meant, add a point in its middle.',
    );
  }
  return patches;
}

export const noPolygons = ({ name }: InputFile): never => {
  throw new InputError('it has no polygons, and only those can cover an area. Check that this is the right layer.', {
    file: name,
  });
};

/** The patches' attributes, after `where` and `ignoreColumn`. The line of a row is the number of its patch, from 1. */
export function attributesOf(patches: readonly Patch[], name: string, role: string, reading: Reading): Table {
  // Files of one folder may differ in the case of their headers.
  const header = ['feature number'];
  const columns = new Map<string, number>();
  for (const { properties } of patches)
    for (const key of properties.keys())
      if (!columns.has(key.toLowerCase())) columns.set(key.toLowerCase(), header.push(key) - 1);
  const rowOf = ({ properties }: Patch, index: number): string[] => {
    const cells = header.map((_, at) => (at === 0 ? `${index + 1}` : ''));
    for (const [key, value] of properties) cells[columns.get(key.toLowerCase()) ?? 0] ||= value;
    return cells;
  };
  const table = tableOf(
    {
      format: 'objects',
      hasDecimalPoint: () => true,
      walk: (visit) =>
        void (
          visit([...header], 0) !== false && patches.every((patch, at) => visit(rowOf(patch, at), at + 1) !== false)
        ),
    },
    name,
    reading.options,
    reading.log,
  );
  table.roles.set(0, 'row number');
  return reading.noting(table, role);
}
