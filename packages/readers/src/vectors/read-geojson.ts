import { InputError } from '@splitdiv/core/internal/util';
import { crsFromName, type StatedCrs } from '../geometry/crs.js';
import type { AttributeType } from '../geometry/geography.js';
import type { Feature, Layer } from '../geometry/layer.js';
import { isObject, shapeOf } from './geojson-geometry.js';

/** Integers too long for a double, such as H3 cell ids, which would lose their last digits. */
const LONG_INTEGER = /(?<!\\)(":\s*)(-?\d{16,})(?=\s*[,}])/g;

/** Python writes a missing number as NaN, which JSON does not allow. */
const NOT_A_NUMBER = /(?<!\\)(":\s*)NaN(?=\s*[,}])/g;

export async function readGeoJson(text: string, file: string): Promise<Layer> {
  const long = new Set<unknown>();
  const root = parse(text, file, long);
  if (isObject(root) && root.type === 'Topology') {
    throw new InputError('this is TopoJSON, not GeoJSON. Convert it with: ogr2ogr units.geojson FILE', { file });
  }
  const features = isObject(root) ? (root.type === 'Feature' ? [root] : root.features) : root;
  if (!Array.isArray(features)) {
    throw new InputError('this JSON has no "features" list. Give a GeoJSON FeatureCollection.', { file });
  }
  const types = typesIn(features, long);
  return {
    features: features.map((feature: unknown, index) => featureOf(feature, index, file, types)),
    types,
    stated: await statedCrs(isObject(root) ? root.crs : undefined),
  };
}

/** Each long integer becomes text, which is added to `long`. */
function parse(text: string, file: string, long: Set<unknown>): unknown {
  if (text.trim() === '') throw new InputError('the file is empty.', { file });
  const exact = text
    .replace(LONG_INTEGER, (_, before: string, digits: string) => (long.add(digits), `${before}"${digits}"`))
    .replace(NOT_A_NUMBER, '$1null');
  try {
    return JSON.parse(exact);
  } catch (error) {
    const sequence = parseSequence(exact);
    if (sequence) return sequence;
    const { message } = error as Error;
    const position = /position (\d+)/.exec(message);
    const line = position ? exact.slice(0, Number(position[1])).split('\n').length : undefined;
    const cause = message.replace(/( in JSON)? at position.*| is not valid JSON/s, '').replace(/[\s\p{Cc}]+/gu, ' ');
    throw new InputError(`this is neither a shapefile nor valid GeoJSON (${cause}). Export it again.`, { file, line });
  }
}

/** A feature a line, as GeoJSONSeq has them. */
function parseSequence(text: string): unknown[] | undefined {
  const lines = text.replaceAll('\x1e', '').split('\n');
  try {
    return lines.filter((line) => line.trim() !== '').map((line): unknown => JSON.parse(line));
  } catch {
    return undefined;
  }
}

function entriesOf(feature: unknown): [string, unknown][] {
  if (!isObject(feature)) return [];
  const entries = Object.entries(isObject(feature.properties) ? feature.properties : {});
  return feature.id === undefined || entries.some(([name]) => name === 'id')
    ? entries
    : [...entries, ['id', feature.id]];
}

const TYPES: Readonly<Record<string, AttributeType>> = { string: 'text', boolean: 'boolean', number: 'integer' };

/** A number is an integer until a value shows otherwise. A property whose values differ in kind is JSON. */
function typesIn(features: readonly unknown[], long: ReadonlySet<unknown>): Map<string, AttributeType> {
  const types = new Map<string, AttributeType>();
  for (const feature of features) {
    for (const [name, value] of entriesOf(feature)) {
      if (value === null) continue;
      const type = long.has(value) ? 'integer' : (TYPES[typeof value] ?? 'json');
      types.set(name, (types.get(name) ?? type) === type ? type : 'json');
    }
  }
  return types;
}

function featureOf(feature: unknown, index: number, file: string, types: ReadonlyMap<string, AttributeType>): Feature {
  const fail = (cause: string): never => {
    throw new InputError(`feature ${index + 1} ${cause}`, { file });
  };
  if (!isObject(feature) || !('geometry' in feature)) return fail('is not a GeoJSON Feature: it has no "geometry".');
  const properties = new Map<string, string>();
  let verbatim: Map<string, string> | undefined;
  for (const [name, value] of entriesOf(feature)) {
    const text = textOf(value);
    properties.set(name, text);
    const exact = value !== null && types.get(name) === 'json' ? JSON.stringify(value) : value;
    if (typeof exact === 'string' && exact !== (text || null)) (verbatim ??= new Map()).set(name, exact);
  }
  return { properties, verbatim, ...shapeOf(feature.geometry, fail) };
}

function textOf(value: unknown): string {
  if (typeof value === 'string') return value.trim();
  return typeof value === 'number' || typeof value === 'boolean' ? String(value) : '';
}

/** The standard fixes longitude and latitude, but GIS programs still write the older `crs` member. */
async function statedCrs(crs: unknown): Promise<StatedCrs> {
  const { name, code } = isObject(crs) && isObject(crs.properties) ? crs.properties : { name: crs, code: undefined };
  if (typeof name === 'string') return crsFromName(name);
  return typeof code === 'number' ? crsFromName(`EPSG:${code}`) : { lonLat: true };
}
