import { freeUnits } from '../choice/fixing.js';
import type { Draft, Expression, Terms } from '../draft/draft.js';
import { costTerms, settleCosts } from '../presolve/cost-terms.js';

/**
 * The cost with its boundary term. A border has a column that is 1 when just one of its units is chosen.
 *
 * A term far above `ceiling` is forbidden instead of priced: a solver's errors grow with the largest coefficient.
 */
export function costExpression(draft: Draft, ceiling: number): Expression {
  const { problem, fixed } = draft;
  const { paid, ifChosen, ifLeft, borders, refunds } = settleCosts(costTerms(problem), fixed);
  const units = freeUnits(fixed);
  const unaffordable = 2 * (Math.abs(ceiling) + refunds);
  const columns: number[] = [];
  const coefficients: number[] = [];
  const charge = (column: number, price: number): void => {
    columns.push(column);
    coefficients.push(price);
  };
  /** Charges `price` unless every one of `ways` reaches `atLeast`. */
  const chargeUnless = (ways: readonly Terms[], atLeast: number, price: number, meaning: () => string): void => {
    const pays = price > unaffordable ? [] : [draft.column({}, meaning)];
    for (const way of ways) draft.row({ atLeast }, way, [pays, 1]);
    for (const column of pays) charge(column, price);
  };

  units.forEach((unit, at) => {
    if (ifChosen[at] > unaffordable) draft.row({ atMost: 0 }, [[unit], 1]);
    else charge(unit, ifChosen[at]);
    if (ifLeft[at] > 0) chargeUnless([[[unit], 1]], 1, ifLeft[at], () => `left out: ${problem.units[unit]}`);
  });
  borders.price.forEach((price, border) => {
    const ends = [units[borders.first[border]], units[borders.second[border]]];
    const meaning = (): string => `just one chosen: ${ends.map((unit) => problem.units[unit]).join(' and ')}`;
    chargeUnless(
      [ends, ends.toReversed()].map((pair): Terms => [pair, [1, -1]]),
      0,
      price,
      meaning,
    );
  });
  return { columns, coefficients, constant: paid };
}
