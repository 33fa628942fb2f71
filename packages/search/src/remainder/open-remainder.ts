import { buildCover, costTerms, settleCosts } from '@splitdiv/core/internal/presolve';
import {
  freeUnits,
  rulesOf,
  smallestSelection,
  type Fixing,
  type Problem,
  type UnitRow,
} from '@splitdiv/core/internal/problem';
import { listsOf, sumOf, type Work } from '@splitdiv/core/internal/util';
import type { SearchState } from '../state/state.js';
import { isTarget } from './by-unit.js';
import { undecided, type Remainder } from './remainder.js';
import { costing, restrict, rowsOverFree } from './restrict.js';

type Rows = Pick<Remainder, 'rows' | 'weight' | 'kept' | 'exact'>;

const NO_ROWS = { rows: listsOf([]), weight: new Float64Array(0), kept: 0 };

/** The part of the problem that the state leaves open; undefined when it would not fit in memory. */
export function* openRemainder({ problem, floor, minimising, fixed: given }: SearchState): Work<Remainder | undefined> {
  const fixed = given.slice();
  const demands = rulesOf(problem).flatMap((rule) => rule.rows());
  if (minimising && floor <= 0) return remainderOf(problem, fixed, { ...NO_ROWS, exact: true }, demands);
  const cover = yield* buildCover(problem, problem.splits, fixed, { floor, withConditions: false });
  if (!cover) return undefined;
  yield;
  const exact = cover.exact && problem.goal.kind !== 'worst-case';
  return remainderOf(problem, fixed, { rows: cover.rows, weight: cover.weight, kept: cover.constant, exact }, demands);
}

/** The rows of the problem's constraints that only ask for enough of something: amount targets and required taxa. */
export const targetsOf = (problem: Problem): UnitRow[] =>
  rulesOf(problem)
    .flatMap((rule) => rule.rows())
    .filter(isTarget);

/** The cost of meeting the targets. It ignores diversity and every other rule, so its bounds hold for the problem. */
export const targetRemainder = (problem: Problem, fixed: Fixing, targets = targetsOf(problem)): Remainder =>
  remainderOf(problem, fixed, { ...NO_ROWS, exact: false }, targets);

function remainderOf(problem: Problem, fixed: Fixing, rows: Rows, demands: readonly UnitRow[]): Remainder {
  const units = freeUnits(fixed);
  const whole: Remainder = {
    ...rows,
    ...costing(settleCosts(costTerms(problem), fixed)),
    fixed,
    units,
    profit: new Float64Array(units.length),
    columns: listsOf([]),
    room: (problem.goal.size ?? Infinity) - sumOf(smallestSelection(fixed)),
    demands: rowsOverFree(demands, fixed),
  };
  return restrict(whole, undecided(whole)).rest;
}
