// Import this on demand. `coordinate-columns`, `file-kinds` and `geography` are light enough to import at start-up.
export { looksLikePointRecords, pointsFromColumns } from './coordinate-columns.js';
export { deriveBoundary } from './derive-boundary.js';
export { looksLikeRaster } from './file-kinds.js';
export { geographyOf, type Geography, type MappedOccurrences, type PlanningUnits } from './geography.js';
export { readGeometry } from './read-geometry.js';
export { readPointRecords } from './read-point-records.js';
export { readRaster } from './read-raster.js';
