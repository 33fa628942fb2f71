import {
  buildCover,
  costTerms,
  linearCosts,
  RowPool,
  settleCosts,
  tightenRow,
  type Borders,
  type CostTerms,
} from '@splitdiv/core/internal/formulations';
import {
  FREE,
  freeUnits,
  placesOf,
  rulesOf,
  smallestSelection,
  type Fixing,
  type Selection,
  type UnitRow,
} from '@splitdiv/core/internal/problem';
import {
  listCount,
  listsOf,
  sumOf,
  transpose,
  type Lists,
  type WeightedLists,
  type Work,
} from '@splitdiv/core/internal/util';
import type { SearchState } from '../state/state.js';

/** A row of a constraint, or a cut that follows from such rows. */
export interface Demand extends UnitRow {
  readonly isCut?: boolean;
}

/**
 * What is left of a problem once some units are fixed. Free units are numbered by their place in `units`.
 * A selection's worth, which is at least its diversity, is `kept`, its units' `profit` and the rows that it touches.
 */
export interface Core {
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
  readonly costs: CostTerms;
  /** A selection costs no less than `spent`, its units' `cost` and the `borders` that it cuts. */
  readonly spent: number;
  readonly cost: Float64Array;
  readonly borders: Borders;
  /** How many more units the size allows. */
  readonly room: number;
  readonly demands: readonly Demand[];
  /** Whether worth is diversity itself, for a selection that reaches the floor. */
  readonly exact: boolean;
}

/** A core made from another, and where each old row, demand and border went; -1 for one that is gone. */
export interface Restriction {
  readonly core: Core;
  readonly rowTo: Int32Array;
  readonly demandTo: Int32Array;
  readonly borderTo: Int32Array;
}

/** The part of the problem that the state leaves open; undefined when it would not fit in memory. */
export function* openCore(state: SearchState): Work<Core | undefined> {
  const { problem, floor } = state;
  const fixed = state.fixed.slice();
  const cover =
    state.minimising && floor <= 0
      ? { rows: listsOf([]), weight: new Float64Array(0), constant: 0, exact: true }
      : yield* buildCover(problem, problem.splits, fixed, { floor, withConditions: false });
  if (!cover) return undefined;
  const units = freeUnits(fixed);
  const whole: Core = {
    fixed,
    units,
    kept: cover.constant,
    profit: new Float64Array(units.length),
    rows: cover.rows,
    columns: listsOf([]),
    weight: cover.weight,
    ...costing(settleCosts(costTerms(problem), fixed)),
    room: (problem.goal.size ?? Infinity) - sumOf(smallestSelection(fixed)),
    demands: rowsOverCore(
      rulesOf(problem).flatMap((rule) => rule.rows()),
      fixed,
    ),
    exact: cover.exact,
  };
  yield;
  return restrict(whole, undecided(whole)).core;
}

function costing(costs: CostTerms): Pick<Core, 'costs' | 'spent' | 'cost' | 'borders'> {
  const { constant, weight } = linearCosts(costs);
  return { costs, spent: constant, cost: weight, borders: costs.borders };
}

export const undecided = (core: Core): Fixing => new Int8Array(core.units.length).fill(FREE);

/** The problem's selection with the units fixed in and these units of the core. */
export function selectionOf(core: Core, chosen: Iterable<number>): Selection {
  const selection = smallestSelection(core.fixed);
  for (const unit of chosen) selection[core.units[unit]] = 1;
  return selection;
}

export function worthOf({ kept, profit, columns, weight }: Core, chosen: Iterable<number>): number {
  const touched = new Uint8Array(weight.length);
  let worth = kept;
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

/** The work of one pass over a core. */
export const sizeOf = ({ units, rows, borders, demands }: Core): number =>
  demands.reduce(
    (sum, row) => sum + row.units.length,
    rows.items.length + 10 * units.length + 10 * borders.price.length,
  );

/** Applies decisions on a core's units. Touched rows leave, and rows that have become equal merge. */
export function restrict(core: Core, decided: Fixing): Restriction {
  const place = placesOf(decided);
  const isFree = (_: number, unit: number): boolean => decided[unit] === FREE;
  const units = core.units.filter(isFree);
  const profit = core.profit.filter(isFree);
  const fixed = core.fixed.slice();
  let { kept, room } = core;
  for (let unit = 0; unit < decided.length; unit++) {
    fixed[core.units[unit]] = decided[unit];
    if (decided[unit] !== 1) continue;
    kept += core.profit[unit];
    room--;
  }

  const { start, items } = core.rows;
  const pool = new RowPool(units.length, core.weight.length, (items.length * units.length) / (decided.length + 1));
  const rowTo = new Int32Array(listCount(core.rows)).fill(-1);
  const members = new Int32Array(units.length + 1);
  for (let row = 0; row < rowTo.length; row++) {
    let count = 0;
    let at = start[row];
    for (; at < start[row + 1] && decided[items[at]] !== 1; at++) {
      members[count] = place[items[at]];
      if (members[count] >= 0) count++;
    }
    if (at < start[row + 1]) kept += core.weight[row];
    else if (count === 1) profit[members[0]] += core.weight[row];
    else if (count > 1 && core.weight[row] > 0) rowTo[row] = pool.add(members, core.weight[row], count);
  }

  const { costs, spent, cost, borders } = costing(settleCosts(core.costs, decided, place));
  const { first, second } = core.borders;
  let live = 0;
  const borderTo = first.map((unit, border) => (place[unit] >= 0 && place[second[border]] >= 0 ? live++ : -1));

  const rows = pool.toLists();
  const { demands, demandTo } = restrictDemands(core.demands, decided, place);
  const columns = transpose(rows, units.length);
  const weight = pool.weight.toArray();
  return {
    core: {
      fixed,
      units,
      kept,
      profit,
      rows,
      columns,
      weight,
      costs,
      spent,
      cost,
      borders,
      room,
      demands,
      exact: core.exact,
    },
    rowTo,
    demandTo,
    borderTo,
  };
}

/** Rows over the problem's units, as rows over the free ones. */
export const rowsOverCore = (rows: readonly UnitRow[], fixed: Fixing): Demand[] =>
  restrictDemands(rows, fixed, placesOf(fixed)).demands;

function restrictDemands(
  given: readonly Demand[],
  decided: Fixing,
  place: Int32Array,
): { demands: Demand[]; demandTo: Int32Array } {
  const demands: Demand[] = [];
  const demandTo = new Int32Array(given.length).fill(-1);
  for (let index = 0; index < given.length; index++) {
    const row = tightenRow(given[index], decided, place);
    if (!row) continue;
    demandTo[index] = demands.length;
    demands.push({ units: row.units, coefficients: row.coefficients, atLeast: row.atLeast, isCut: given[index].isCut });
  }
  return { demands, demandTo };
}
