import type { Propagator } from '../loop/plugin.js';

/** With no room left, every unit is left out. */
export const propagateCount: Propagator = (propagation) => {
  const { fewest, most, decided } = propagation;
  return most >= fewest && (most > 0 || decided.every((_, unit) => propagation.force(unit, 0)));
};
