import type { WeightedLists } from '../util/lists.js';

/**
 * A mixed-integer program: minimise `objective · x` with `lower ≤ x ≤ upper` and `rowLower ≤ rows · x ≤ rowUpper`.
 * It has no sense, constant or names, because solvers disagree about each of those. Open bounds are ±Infinity.
 */
export interface Model {
  readonly objective: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** 1 for an integer column. */
  readonly integer: Uint8Array;
  /** Each row's columns and coefficients. No column is in a row twice. */
  readonly rows: WeightedLists;
  readonly rowLower: Float64Array;
  readonly rowUpper: Float64Array;
}

/** Solvers lose terms this far below the largest of their row, and not always on the safe side. */
export const NEGLIGIBLE = 1e-6;

/** A column's name in LP and MPS files. */
export const columnName = (column: number): string => `x${column}`;
