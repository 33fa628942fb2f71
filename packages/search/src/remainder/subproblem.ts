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

/** The most that each row's multiplier may be: its weight, or anything for a row that must be touched. */
export const capsOf = ({ rest, aim, ofCost }: Subproblem): Float64Array =>
  rest.weight.map((weight) => (weight > aim.slack ? Infinity : ofCost ? 0 : weight));
