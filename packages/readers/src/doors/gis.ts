export { projectionOf, type Transform } from '../gis/crs.js';
export type { Geography, RasterGrid } from '../gis/geography.js';
export { readGeometry } from '../gis/index.js';
export { GEO_TAGS, pixelOf } from '../gis/raster-grid.js';
export { oriented, unwrapped } from '../gis/rings.js';
