import { startsWith, textOf } from './bytes.js';

/** Whether a file is a TIFF or a BigTIFF, in either byte order. */
export const looksLikeRaster = (bytes: Uint8Array): boolean =>
  ['II*\0', 'MM\0*', 'II+\0', 'MM\0+'].some((signature) => startsWith(bytes, signature));

export const looksLikeShapefile = (bytes: Uint8Array): boolean => startsWith(bytes, '\0\0\x27\x0a');

export function looksLikeWorkbook(bytes: Uint8Array): boolean {
  // The names of a zip archive's parts are stored unpacked, and listed at its end.
  const namesPart = (byte: number, at: number): boolean => byte === 0x78 && startsWith(bytes, 'xl/workbook.', at);
  if (!startsWith(bytes, 'PK\x03\x04')) return false;
  // A workbook inside an archive shows its parts' names too, but before that archive's own list.
  const end = bytes.findLastIndex((byte, at) => byte === 0x50 && startsWith(bytes, 'PK\x05\x06', at));
  const hasList = end >= 0 && end + 20 <= bytes.length;
  const list = hasList ? new DataView(bytes.buffer, bytes.byteOffset).getUint32(end + 16, true) : 0;
  const from = list < end ? list : 0;
  return bytes.subarray(from).some((byte, at) => namesPart(byte, from + at));
}

/** Such a file is a zip archive whose first entry, stored unpacked, is its media type. */
export const looksLikeOpenDocument = (bytes: Uint8Array): boolean =>
  startsWith(bytes, 'PK') && startsWith(bytes, 'mimetypeapplication/vnd.oasis.opendocument', 30);

/** Its fifth byte starts a page or the footer, and is no letter, as it would be in a table whose first header is PAR1. */
export const looksLikeParquet = (bytes: Uint8Array): boolean => startsWith(bytes, 'PAR1\x15');

export const looksLikeGeoPackage = (bytes: Uint8Array): boolean => startsWith(bytes, 'SQLite format 3\0');

/** The first characters of a text in any Unicode encoding, if they are ASCII. */
const startOf = (bytes: Uint8Array): string =>
  textOf(bytes.subarray(0, 4096))
    .replace(/[\0\ufffd]/g, '')
    .trimStart();

export const looksLikeKml = (bytes: Uint8Array): boolean => /^(?=<)[^]*<(\w+:)?kml[\s>/]/.test(startOf(bytes));

/** Blanks the comments above a JSON text, and keeps its lines' numbers. */
export function withoutTopComments(text: string): string {
  const comment = /\s*(?:(?:\/\/|#).*|\/\*[^]*?\*\/)/y;
  let end = 0;
  while (comment.test(text)) end = comment.lastIndex;
  return text.slice(0, end).replace(/[^\n]+/g, '') + text.slice(end);
}

/** Whether it is a vector layer, in any format that `readLayer` takes. */
export const looksLikeLayer = (bytes: Uint8Array): boolean =>
  [looksLikeShapefile, looksLikeGeoPackage, looksLikeKml].some((looksLike) => looksLike(bytes)) ||
  /^\W*\{\s*"/.test(withoutTopComments(startOf(bytes)));

/** Whether a name after a `#` can choose a layer or sheet of it. */
export const mayHaveParts = (bytes: Uint8Array): boolean =>
  looksLikeGeoPackage(bytes) || looksLikeKml(bytes) || looksLikeWorkbook(bytes);

export const MAP_ENDING = /\.(tiff?|asc|shp|geojson|json|gpkg|km[lz]|(geo)?parquet|zip)(\.(gz|zip))?$/i;

/** Whether a path is that of a part of a Parquet table, which GBIF gives only a number. */
export const isParquetPart = (path: string): boolean => /\.parquet(\/\d+)?$/i.test(path);

const CONVERT = 'Convert it with: ogr2ogr units.geojson FILE';

/** What to do with a GIS file that cannot serve as planning units; undefined if it may be GeoJSON. */
export function adviceOnOtherFormat(name: string, bytes: Uint8Array): string | undefined {
  if (/\.(dbf|shx|prj|cpg)$/i.test(name)) return 'this is one part of a shapefile. Name the .shp file.';
  if (looksLikeRaster(bytes)) return 'this is a raster. Give it as --occurrences; its cells are then the units.';
  if (startsWith(bytes, 'PK\x03\x04') && !looksLikeWorkbook(bytes))
    return 'this is a zip archive within another. Unpack the outer one.';
  if (startsWith(bytes, '<')) return `this is XML, but not KML. ${CONVERT}`;
  if (/\.shp$/i.test(name)) return 'this does not start as a shapefile does. Export it again.';
  return undefined;
}
