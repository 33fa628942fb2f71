import { startsWith } from './bytes.js';

/** Whether a file is a TIFF or a BigTIFF, in either byte order. */
export const looksLikeRaster = (bytes: Uint8Array): boolean =>
  ['II*\0', 'MM\0*', 'II+\0', 'MM\0+'].some((signature) => startsWith(bytes, signature));

export const looksLikeShapefile = (bytes: Uint8Array): boolean => startsWith(bytes, '\0\0\x27\x0a');

export function looksLikeWorkbook(bytes: Uint8Array): boolean {
  // The names of a zip archive's parts are stored unpacked, and listed at its end.
  const namesPart = (byte: number, at: number): boolean => byte === 0x78 && startsWith(bytes, 'xl/workbook.', at);
  return startsWith(bytes, 'PK\x03\x04') && bytes.findLastIndex(namesPart) >= 0;
}

const CONVERT = 'Convert it with: ogr2ogr units.geojson FILE';

/** What to do with a GIS file that cannot serve as planning units; undefined if it may be GeoJSON. */
export function adviceOnOtherFormat(name: string, bytes: Uint8Array): string | undefined {
  if (/\.(dbf|shx|prj|cpg)$/i.test(name)) return 'this is one part of a shapefile. Name the .shp file.';
  if (looksLikeRaster(bytes)) return 'this is a raster. Give it as --occurrences; its cells are then the units.';
  if (startsWith(bytes, 'PK\x03\x04')) return 'this is a zip archive. Unpack it and name the .shp file in it.';
  if (startsWith(bytes, 'SQLite format 3')) return `this is a GeoPackage, not GeoJSON or a shapefile. ${CONVERT}`;
  if (startsWith(bytes, '<')) return `this is XML (KML or GML), not GeoJSON or a shapefile. ${CONVERT}`;
  if (/\.shp$/i.test(name)) return 'this does not start as a shapefile does. Export it again.';
  return undefined;
}
