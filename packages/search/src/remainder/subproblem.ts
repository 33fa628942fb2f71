import type { Aim } from './aim.js';
import type { Remainder } from './remainder.js';

/** How many more units are to be chosen. */
export interface CountRange {
  readonly fewest: number;
  readonly most: number;
}

export const ANY_COUNT: CountRange = { fewest: 0, most: Infinity };

/** The question that a bound answers: can this many units of the remainder meet the aim? */
export interface Subproblem {
  readonly rest: Remainder;
  readonly aim: Aim;
  readonly counts: CountRange;
  /** Whether cost is bounded in place of diversity. */
  readonly ofCost: boolean;
}
