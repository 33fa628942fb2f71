import { costTerms, pricedNeighbours, totalOf } from '@splitdiv/core/internal/presolve';
import { costOf, ROUNDING, type Limits, type Problem, type Selection } from '@splitdiv/core/internal/problem';
import { markedIn, marksAt, seededRandom, sumOf } from '@splitdiv/core/internal/util';

type Units = Pick<Problem, 'costs' | 'boundary' | 'blm' | 'included' | 'excluded'>;

/** Gives the cost of a selection with one more unit, from its cost without. */
function costWithUnit(units: Units): (selection: Selection, cost: number, unit: number) => number {
  const terms = costTerms(units);
  const { start, items, values } = pricedNeighbours(terms);
  return (selection, cost, unit) => {
    let [added, saved] = [terms.ifChosen[unit], 0];
    for (let at = start[unit]; at < start[unit + 1]; at++) {
      if (selection[items[at]]) saved += values[at];
      else added += values[at];
    }
    // What is left when most of a cost is saved has lost its low digits, so it is added up afresh.
    return 2 * saved > cost + added ? totalOf(terms, selection.with(unit, 1)) : cost + added - saved;
  };
}

/** Each starts from the included units, meets the others that are not excluded in random order, and takes what fits. */
export function* randomSelections(units: Units, limits: Limits, count: number, seed: number): Generator<Selection> {
  const { size = Infinity, budget = Infinity } = limits;
  const random = seededRandom(seed);
  const costWith = costWithUnit(units);
  const included = marksAt(units.included, units.costs.length);
  const excluded = marksAt(units.excluded, units.costs.length);
  const order = markedIn(included.map((isIn, unit) => Number(!isIn && !excluded[unit])));
  for (let draw = 0; draw < count; draw++) {
    const selection = included.slice();
    let [chosen, cost] = [sumOf(selection), costOf(units, selection)];
    for (let at = 0; at < order.length && chosen < size; at++) {
      const other = at + Math.floor(random() * (order.length - at));
      const unit = order[other];
      [order[at], order[other]] = [unit, order[at]];
      const next = costWith(selection, cost, unit);
      if (next > budget * (1 + ROUNDING)) continue;
      selection[unit] = 1;
      [chosen, cost] = [chosen + 1, next];
    }
    yield selection;
  }
}
