import { FREE, rulesOf } from '@splitdiv/core/internal/problem';
import type { Propagator } from '../loop/plugin.js';

/** What each constraint knows beyond its rows, such as which areas are out of a piece's reach. */
export const propagateRules: Propagator = (propagation) => {
  const { problem, rest, most } = propagation;
  const narrowing = rulesOf(problem).filter((rule) => rule.narrow);
  if (narrowing.length === 0) return true;
  const fixed = rest.fixed.slice();
  return (
    narrowing.every((rule) => rule.narrow?.(fixed, most)) &&
    rest.units.every((unit, place) => fixed[unit] === FREE || propagation.force(place, fixed[unit]))
  );
};
