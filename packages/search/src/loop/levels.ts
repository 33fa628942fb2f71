import { FREE, type Fixing } from '@splitdiv/core/internal/problem';

/** A level this near 0 or 1 counts as that. */
export const WHOLE = 1e-6;

/** A row that is scaled to 1 must be missed by this much to be worth adding as a cut. */
export const LEAST_VIOLATION = 0.1;

export const isFractional = (level: number): boolean => level > WHOLE && level < 1 - WHOLE;

export function fractionalUnits(level: Float64Array, decided: Fixing): number[] {
  const units: number[] = [];
  for (let unit = 0; unit < level.length; unit++)
    if (decided[unit] === FREE && isFractional(level[unit])) units.push(unit);
  return units;
}
