export { epsgCodeOf, projectionOf, type Transform } from '../geometry/crs.js';
export type { Attribute, AttributeType, Geography, Polygon, RasterGrid } from '../geometry/geography.js';
export { readGeometry } from '../vectors/read-geometry.js';
export { GEO_TAGS, pixelOf } from '../rasters/grid.js';
export { boxOf, oriented, outlineCorners, unwrapped } from '../geometry/rings.js';
export { WGS_84_WKT, wktOf } from '../geometry/write-wkt.js';
export { rowsOf, sqlName, withDatabase, type Database, type SqlValue } from '../geopackage/sqlite.js';
export { joined } from '../files/content.js';
