import type { Borders, CostTerms } from '@splitdiv/core/internal/presolve';
import {
  FREE,
  roundingShare,
  smallestSelection,
  type Fixing,
  type Selection,
  type UnitRow,
} from '@splitdiv/core/internal/problem';
import { listsOf, type Lists, type WeightedLists } from '@splitdiv/core/internal/util';
import type { Coverage } from '../coverage/coverage.js';

/** A row of a constraint, or a cut that follows from such rows. */
export interface Demand extends UnitRow {
  readonly isCut?: boolean;
}

/**
 * What is left of a problem once some units are fixed. Free units are numbered by their place in `units`.
 * A selection's worth, which is at least its diversity, is `kept`, its units' `profit`, the rows that it touches and
 * what it gets from the `coverage`.
 */
export interface Remainder {
  /** Over the problem's own units. */
  readonly fixed: Fixing;
  readonly units: Int32Array;
  readonly kept: number;
  readonly profit: Float64Array;
  /** Each has two or more units. */
  readonly rows: Lists;
  /** For each unit, its rows. */
  readonly columns: Lists;
  readonly weight: Float64Array;
  readonly coverage?: Coverage;
  readonly costs: CostTerms;
  /** A selection costs no less than `spent`, its units' `cost` and the `borders` that it cuts. */
  readonly spent: number;
  readonly cost: Float64Array;
  readonly borders: Borders;
  /** How many more units the size allows. */
  readonly room: number;
  readonly demands: readonly Demand[];
  /** Whether worth and cost alone decide between selections that reach the floor. */
  readonly exact: boolean;
}

export const undecided = (rest: Remainder): Fixing => new Int8Array(rest.units.length).fill(FREE);

export function countFree(decided: ArrayLike<number>): number {
  let count = 0;
  for (let unit = 0; unit < decided.length; unit++) if (decided[unit] === FREE) count++;
  return count;
}

export const countChosen = (fixed: Fixing): number => fixed.reduce((count, value) => count + Number(value === 1), 0);

/** The problem's selection with the units fixed in and these units of the remainder. */
export function selectionOf(rest: Remainder, chosen: Iterable<number>): Selection {
  const selection = smallestSelection(rest.fixed);
  for (const unit of chosen) selection[rest.units[unit]] = 1;
  return selection;
}

/** No selection gets more from the coverage. */
export const wholeCoverage = ({ coverage }: Pick<Remainder, 'coverage'>): number =>
  coverage ? coverage.magnitude * (1 + roundingShare(coverage.termCount)) : 0;

/** Counts all of the coverage as kept. */
export function worthOf({ kept, profit, columns, weight, coverage }: Remainder, chosen: Iterable<number>): number {
  const touched = new Uint8Array(weight.length);
  let worth = kept + wholeCoverage({ coverage });
  for (const unit of chosen) {
    worth += profit[unit];
    for (let at = columns.start[unit]; at < columns.start[unit + 1]; at++) {
      if (!touched[columns.items[at]]) worth += weight[columns.items[at]];
      touched[columns.items[at]] = 1;
    }
  }
  return worth;
}

export function demandLists(demands: readonly Demand[]): WeightedLists {
  const lists = listsOf(demands.map((demand) => demand.units));
  const values = new Float64Array(lists.items.length);
  demands.forEach((demand, index) => values.set(demand.coefficients, lists.start[index]));
  return { ...lists, values };
}

/** The work of one pass over a remainder. */
export const sizeOf = ({ units, rows, borders, demands, coverage }: Remainder): number =>
  demands.reduce(
    (sum, row) => sum + row.units.length,
    rows.items.length + 10 * units.length + 10 * borders.price.length + (coverage?.size ?? 0),
  );

/** The entries that it keeps in memory. Most coverages share theirs with the others'. */
export const memoryOf = (rest: Remainder): number =>
  sizeOf({ ...rest, coverage: undefined }) + 3 * (rest.coverage?.termCount ?? 0) + (rest.coverage?.ownEntries ?? 0);
