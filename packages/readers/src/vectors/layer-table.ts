import type { InputLog } from '../files/input-log.js';
import { coordinateColumns } from '../geometry/coordinate-columns.js';
import { coordinateSystem, type Feature, type Layer } from '../geometry/layer.js';
import { boxOf } from '../geometry/rings.js';
import { tableOf, type TableOptions } from '../tables/read-table.js';
import type { RawRows, Table } from '../tables/table.js';

export const pointsOf = ({ point, points }: Feature): readonly (readonly number[])[] =>
  points ?? (point ? [point] : []);

/** The attributes of a layer. The line of a row is the number of its feature, from 1. */
function attributeRows({ features, rowId }: Layer, header: readonly string[]): RawRows {
  const isHidden = rowId !== undefined && !header.includes(rowId) && features.at(0)?.properties.has(rowId);
  return {
    format: 'objects',
    hasDecimalPoint: () => true,
    layer: isHidden
      ? { rowIds: { header: rowId, cells: features.map(({ properties }) => properties.get(rowId) ?? '') } }
      : {},
    walk: (visit) =>
      void (
        visit([...header], 0) !== false &&
        features.every(
          ({ properties }, at) =>
            visit(
              header.map((name) => properties.get(name) ?? ''),
              at + 1,
            ) !== false,
        )
      ),
  };
}

export function headerOf({ features, rowId }: Layer): string[] {
  const names = new Set<string>();
  for (const { properties } of features) for (const name of properties.keys()) names.add(name);
  // The row numbers of a GeoPackage would pass for a column of amounts.
  return [...names].filter((name) => name !== rowId || names.size === 1);
}

/** A layer's attributes as a table. */
export const attributeTable = (layer: Layer, name: string, options: TableOptions, log: InputLog): Table =>
  tableOf(attributeRows(layer, headerOf(layer)), name, options, log);

/** A row for each point of a layer: its feature's attributes, then its coordinates. Attributes cannot overrule those. */
export function pointTable(layer: Layer, name: string, options: TableOptions, log: InputLog): Table {
  const { features, stated } = layer;
  const positions = features.flatMap(pointsOf);
  if (positions.length === 0) return attributeTable(layer, name, options, log);
  const { lonLat, crs } = coordinateSystem(stated, boxOf(positions), name, log);
  const attributes = headerOf(layer);
  const rivals = (column: string): boolean =>
    ['longitude', 'latitude', 'x', 'y'].some((other) => coordinateColumns([column, other]));
  const kept = attributes.filter((column) => !rivals(column));
  const rows = attributeRows(layer, kept);
  const walk: RawRows['walk'] = (visit) =>
    rows.walk((cells, line) => {
      if (line === 0) return visit([...cells, ...(lonLat ? ['longitude', 'latitude'] : ['x', 'y'])], line);
      const points = pointsOf(features[line - 1]);
      if (points.length === 0) return visit([...cells, '', ''], line);
      return points.every(([x, y]) => visit([...cells, String(x), String(y)], line) !== false);
    });
  return tableOf({ ...rows, walk, layer: { arePoints: true, crs } }, name, options, log);
}
