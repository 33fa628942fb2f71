import { InputError } from '@splitdiv/core/internal/util';
import { strictUtf8 } from '../files/bytes.js';
import { decodeText, isWide } from '../files/decode.js';
import {
  adviceOnOtherFormat,
  looksLikeGeoPackage,
  looksLikeKml,
  looksLikeParquet,
  looksLikeShapefile,
  withoutTopComments,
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
  const text = withoutTopComments(await decodeText(file, { encoding }, log));
  return readGeoJson(text, file.name).catch((error: unknown) => {
    // In the code pages of East Asia, half of a character may be the byte of a backslash.
    const isGuessed = encoding === undefined && !isWide(file.bytes) && strictUtf8(file.bytes) === undefined;
    if (!isGuessed || !/[^\0-\x7f]\\/.test(text)) throw error;
    const cause = 'this GeoJSON is not UTF-8. Name its encoding, as in --encoding cp932, gbk or big5.';
    throw new InputError(cause, { file: file.name });
  });
};
