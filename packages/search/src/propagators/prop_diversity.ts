import type { Propagator } from '../loop/plugin.js';

/** A unit is chosen when it alone holds more than may be lost. */
export const propagateDiversity: Propagator = (propagation) => {
  const { slack } = propagation.aim;
  return slack >= 0 && propagation.rest.profit.every((profit, unit) => profit <= slack || propagation.force(unit, 1));
};
