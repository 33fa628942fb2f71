/** Σ coefficient × [unit is chosen] ≥ `atLeast`. No unit is listed twice. */
export interface UnitRow {
  readonly units: ArrayLike<number>;
  readonly coefficients: ArrayLike<number>;
  readonly atLeast: number;
}

/** By how much fractional levels of the units miss a row; negative when they exceed it. */
export function shortfallOf({ units, coefficients, atLeast }: UnitRow, levels: ArrayLike<number>): number {
  let shortfall = atLeast;
  for (let at = 0; at < units.length; at++) shortfall -= coefficients[at] * levels[units[at]];
  return shortfall;
}
