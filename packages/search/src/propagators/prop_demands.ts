import { roundingIn } from '@splitdiv/core/internal/problem';
import type { Propagator } from '../loop/plugin.js';

/** A unit takes the value that a demand favours when the demand cannot be met without that. */
export const propagateDemands: Propagator = (propagation) => {
  for (const { units, coefficients, atLeast } of propagation.rest.demands) {
    let spare = -atLeast;
    for (let at = 0; at < units.length; at++) spare += Math.max(coefficients[at], 0);
    spare += roundingIn(Math.abs(spare) + 2 * Math.abs(atLeast), units.length);
    if (spare < 0) return false;
    for (let at = 0; at < units.length; at++) {
      if (Math.abs(coefficients[at]) > spare && !propagation.force(units[at], coefficients[at] > 0 ? 1 : 0))
        return false;
    }
  }
  return true;
};
