import { InputError } from '@splitdiv/core/internal/util';
import { decodeText } from '../files/decode.js';
import {
  adviceOnOtherFormat,
  looksLikeGeoPackage,
  looksLikeKml,
  looksLikeParquet,
  looksLikeShapefile,
} from '../files/file-kinds.js';
import type { InputLog } from '../files/input-log.js';
import type { InputFile } from '../files/open.js';
import type { Layer } from '../geometry/layer.js';
import { readGeoJson } from './read-geojson.js';

type LayerReader = (file: InputFile, encoding: string | undefined, log: InputLog) => Promise<Layer>;

/** How each format is told, and its reader, which is loaded on demand. Anything else is tried as GeoJSON. */
const FORMATS: readonly (readonly [(bytes: Uint8Array) => boolean, () => Promise<LayerReader>])[] = [
  [looksLikeShapefile, async () => (await import('./read-shapefile.js')).readShapefile],
  [looksLikeGeoPackage, async () => (await import('./read-geopackage.js')).readGeoPackage],
  [looksLikeParquet, async () => (await import('./read-geoparquet.js')).readGeoParquet],
  [looksLikeKml, async () => (await import('./read-kml.js')).readKml],
];

/** The features of a vector file in any format. `encoding` is for text that is not Unicode. */
export const readLayer: LayerReader = async (file, encoding, log) => {
  // A shapefile's index starts as the shapefile does.
  const format = /\.shx$/i.test(file.name) ? undefined : FORMATS.find(([looksLike]) => looksLike(file.bytes));
  if (format) return (await format[1]())(file, encoding, log);
  const advice = adviceOnOtherFormat(file.name, file.bytes);
  if (advice) throw new InputError(advice, { file: file.name });
  return readGeoJson(await decodeText(file, { encoding }, log), file.name);
};
