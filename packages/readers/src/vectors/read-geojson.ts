import { InputError } from '@splitdiv/core/internal/util';
import { crsFromName, type StatedCrs } from '../geometry/crs.js';
import type { Feature, Layer } from '../geometry/layer.js';
import { isObject, shapeOf } from './geojson-geometry.js';

/** Integers too long for a double, such as H3 cell ids, which would lose their last digits. */
const LONG_INTEGER = /(?<!\\)(":\s*)(-?\d{16,})(?=\s*[,}])/g;

/** Python writes a missing number as NaN, which JSON does not allow. */
const NOT_A_NUMBER = /(?<!\\)(":\s*)NaN(?=\s*[,}])/g;

export async function readGeoJson(text: string, file: string): Promise<Layer> {
  const root = parse(text, file);
  if (isObject(root) && root.type === 'Topology') {
    throw new InputError('this is TopoJSON, not GeoJSON. Convert it with: ogr2ogr units.geojson FILE', { file });
  }
  const features = isObject(root) ? (root.type === 'Feature' ? [root] : root.features) : root;
  if (!Array.isArray(features)) {
    throw new InputError('this JSON has no "features" list. Give a GeoJSON FeatureCollection.', { file });
  }
  return {
    features: features.map((feature: unknown, index) => featureOf(feature, index, file)),
    stated: await statedCrs(isObject(root) ? root.crs : undefined),
  };
}

function parse(text: string, file: string): unknown {
  if (text.trim() === '') throw new InputError('the file is empty.', { file });
  const exact = text.replace(LONG_INTEGER, '$1"$2"').replace(NOT_A_NUMBER, '$1null');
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

function featureOf(feature: unknown, index: number, file: string): Feature {
  const fail = (cause: string): never => {
    throw new InputError(`feature ${index + 1} ${cause}`, { file });
  };
  if (!isObject(feature) || !('geometry' in feature)) return fail('is not a GeoJSON Feature: it has no "geometry".');
  const properties = new Map<string, string>();
  for (const [name, value] of Object.entries(isObject(feature.properties) ? feature.properties : {})) {
    properties.set(name, textOf(value));
  }
  if (feature.id !== undefined && !properties.has('id')) properties.set('id', textOf(feature.id));
  return { properties, ...shapeOf(feature.geometry, fail) };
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
