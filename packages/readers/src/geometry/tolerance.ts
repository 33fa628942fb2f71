import { planeLength, type Edges } from './edges.js';
import type { Polygon } from './geography.js';
import { signedArea } from './rings.js';

/** Shares of a unit's width. */
const LEAST = 1e-4;
const MOST = 2e-2;

/** By unit, how far apart two outlines may run and still be one border: what rounding explains, within limits. */
export function tolerances(shapes: readonly (readonly Polygon[])[], edges: Edges): Float64Array {
  const outline = new Float64Array(shapes.length);
  edges.unit.forEach((unit, edge) => (outline[unit] += planeLength(edges, edge, 0, 1)));
  const rounding = 1.5 * Math.min(roundingStep(edges.x), roundingStep(edges.y));
  return outline.map((length, unit) => {
    const area = shapes[unit].flat().reduce((sum, ring) => sum + signedArea(ring), 0);
    const width = length > 0 ? Math.abs((4 * area) / length) : 0;
    return Math.min(MOST * width, Math.max(LEAST * width, rounding));
  });
}

/** The last decimal place that the values use; 0 when they have more than seven. */
function roundingStep(values: Float64Array): number {
  for (let scale = 1; scale <= 1e7; scale *= 10) {
    if (values.every((value) => Math.abs(value * scale - Math.round(value * scale)) < 1e-5)) return 1 / scale;
  }
  return 0;
}
