import { FREE, type Fixing } from '../choice/fixing.js';
import type { UnitRow } from '../choice/unit-row.js';

/**
 * The row over the free units, with the same 0–1 solutions and fewer fractional ones; undefined if it always holds.
 * A unit whose favourable value makes up the whole shortfall on its own needs no larger coefficient than that.
 * `place` renumbers the units.
 */
export function tightenRow(row: UnitRow, fixed: Fixing, place?: Int32Array): UnitRow | undefined {
  let shortfall = row.atLeast;
  for (let at = 0; at < row.units.length; at++) {
    const value = fixed[row.units[at]];
    if (value === 1 || (value === FREE && row.coefficients[at] < 0)) shortfall -= row.coefficients[at];
  }
  if (shortfall <= 0) return undefined;
  const units: number[] = [];
  const coefficients: number[] = [];
  let atLeast = shortfall;
  for (let at = 0; at < row.units.length; at++) {
    if (fixed[row.units[at]] !== FREE || row.coefficients[at] === 0) continue;
    const coefficient = Math.max(-shortfall, Math.min(shortfall, row.coefficients[at]));
    units.push(place ? place[row.units[at]] : row.units[at]);
    coefficients.push(coefficient);
    if (coefficient < 0) atLeast += coefficient;
  }
  return { units, coefficients, atLeast };
}
