import { counted, InputError, listNames } from '@splitdiv/core/internal/util';
import type { InputLog } from '../files/input-log.js';
import type { InputFile } from '../files/open.js';
import type { Geography, PlanningUnits } from '../geometry/geography.js';
import { coordinateSystem, type Feature, type Layer } from '../geometry/layer.js';
import { boxOf, oriented, outlineCorners, unwrapped } from '../geometry/rings.js';
import { unitAttributes } from './attributes.js';
import { chooseIdProperty, type IdOptions } from './id-property.js';
import { readLayer } from './read-layer.js';

export interface GeometryOptions extends IdOptions {
  /** For text that is not Unicode. */
  readonly encoding?: string;
}

/** Reads planning units from a layer. Features that share an id are the parts of one unit. */
export async function readGeometry(file: InputFile, options: GeometryOptions, log: InputLog): Promise<PlanningUnits> {
  const layer = await readLayer(file, options.encoding, log);
  const { features, stated } = layer;
  if (features.length === 0) throw new InputError('it has no features.', { file: file.name });
  const scattered = features.findIndex(({ points }) => points);
  if (scattered >= 0) {
    const cause = `feature ${scattered + 1} is a MultiPoint. Planning units must be polygons or points.`;
    throw new InputError(cause, { file: file.name });
  }
  const columns = columnsOf(features);
  const idProperty = chooseIdProperty(columns, options, file.name);
  const members = groupById(columns.get(idProperty) ?? [], idProperty, file.name, log);
  const names = [...members.keys()];
  const groups = [...members.values()];
  const attributes = unitAttributes(layer, columns.keys(), groups);

  columns.delete(idProperty);
  const byUnit = (values: readonly string[]): string[] => groups.map((group) => commonValue(group, values));
  for (const [name, values] of columns) columns.set(name, byUnit(values));
  const parts = groups.map((group) => group.map((index) => features[index]));
  const geography = { ...geographyFrom(parts, stated, file.name, log), attributes };
  const shapeless = names.filter((_, unit) => !geography.shapes?.[unit].length && !geography.points?.[unit]);
  if (shapeless.length > 0) {
    log.warnings.push(`${file.name} has no shape for ${counted(shapeless.length, 'unit')}: ${listNames(shapeless)}.`);
  }
  const system = geography.lonLat ? 'longitude and latitude' : (geography.crs?.label ?? 'an unknown projection');
  log.notes.push(`${file.name}: ${counted(names.length, 'unit')} named by "${idProperty}", in ${system}.`);
  return { names, geography, columns };
}

function columnsOf(features: readonly Feature[]): Map<string, string[]> {
  const columns = new Map<string, string[]>();
  features.forEach(({ properties }, index) => {
    for (const [name, value] of properties) {
      const values = columns.get(name) ?? new Array<string>(features.length).fill('');
      values[index] = value;
      columns.set(name, values);
    }
  });
  return columns;
}

function groupById(ids: readonly string[], property: string, file: string, log: InputLog): Map<string, number[]> {
  const members = new Map<string, number[]>();
  ids.forEach((id, index) => {
    if (id === '') {
      const message = `feature ${index + 1} has no "${property}". Fill it in, or choose another --id-property.`;
      throw new InputError(message, { file });
    }
    const group = members.get(id);
    if (group) group.push(index);
    else members.set(id, [index]);
  });
  const repeated = [...members].filter(([, group]) => group.length > 1).map(([id]) => id);
  if (repeated.length > 0) {
    log.warnings.push(`${file}: features with the same "${property}" are read as one unit: ${listNames(repeated)}.`);
  }
  return members;
}

/** Blank where the parts of a unit disagree, since neither a sum nor a pick is right for every property. */
const commonValue = (group: readonly number[], values: readonly string[]): string =>
  group.every((index) => values[index] === values[group[0]]) ? values[group[0]] : '';

function geographyFrom(units: readonly Feature[][], stated: Layer['stated'], file: string, log: InputLog): Geography {
  const shapes = units.map((parts) => parts.flatMap((part) => part.polygons));
  if (shapes.some((polygons) => polygons.length > 0)) {
    const system = coordinateSystem(stated, boxOf(outlineCorners(shapes)), file, log);
    return {
      ...system,
      shapes: shapes.map((polygons) =>
        polygons.map((polygon) => oriented(system.lonLat ? unwrapped(polygon) : polygon)),
      ),
    };
  }
  const points = units.map((parts) => parts.find((part) => part.point)?.point);
  const located = points.filter((point) => point !== undefined);
  if (located.length === 0) throw new InputError('none of its features has a geometry.', { file });
  return { ...coordinateSystem(stated, boxOf(located), file, log), points };
}
