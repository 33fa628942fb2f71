export { projectionOf, type Transform } from '../geometry/crs.js';
export type { Geography, RasterGrid } from '../geometry/geography.js';
export { readGeometry } from '../vectors/read-geometry.js';
export { GEO_TAGS, pixelOf } from '../rasters/grid.js';
export { oriented, unwrapped } from '../geometry/rings.js';
export { rowsOf, sqlName, withDatabase, type Database, type SqlValue } from '../geopackage/sqlite.js';
