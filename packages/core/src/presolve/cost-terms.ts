import { exposedEdges } from '../choice/boundary.js';
import type { Choice } from '../choice/choice.js';
import { FREE, placesOf, type Fixing } from '../choice/fixing.js';
import { roundingShare } from '../choice/rounding.js';
import { upTo } from '../util/indices.js';
import { transpose, type WeightedLists } from '../util/lists.js';

/** A border's `price` is paid when just one of its two units is chosen. */
export interface Borders {
  readonly first: Int32Array;
  readonly second: Int32Array;
  readonly price: Float64Array;
}

/**
 * The cost with its boundary term, as terms that are only ever added. A perimeter that is charged and then refunded
 * border by border would take the low digits of a small cost with it.
 */
export interface CostTerms {
  /** For the units that are settled. */
  readonly paid: number;
  /** By unit: its own cost, its exposed edge, and its borders with units that are left out. */
  readonly ifChosen: Float64Array;
  /** By unit: its borders with units that are chosen. */
  readonly ifLeft: Float64Array;
  readonly borders: Borders;
  /** The share by which rounding can move any sum of the whole problem's terms. */
  readonly drift: number;
  /** The size of the only terms that do cancel: the edges of perimeters that fall short of their borders. */
  readonly refunds: number;
}

export function costTerms({ costs, boundary, blm }: Pick<Choice, 'costs' | 'boundary' | 'blm'>): CostTerms {
  const edges = boundary && blm > 0 ? exposedEdges(boundary).map((length) => blm * length) : undefined;
  const priced = boundary && blm > 0 ? upTo(boundary.length.length).filter((at) => blm * boundary.length[at] > 0) : [];
  const pick = (from: ArrayLike<number> = []): number[] => priced.map((at) => from[at]);
  return {
    paid: 0,
    ifChosen: costs.map((cost, unit) => cost + (edges?.[unit] ?? 0)),
    ifLeft: new Float64Array(costs.length),
    borders: {
      first: Int32Array.from(pick(boundary?.first)),
      second: Int32Array.from(pick(boundary?.second)),
      price: Float64Array.from(pick(boundary?.length), (length) => blm * length),
    },
    drift: roundingShare(costs.length + priced.length),
    refunds: edges?.reduce((sum, edge) => sum + Math.max(0, -edge), 0) ?? 0,
  };
}

/** The terms of the units that stay free, numbered by their place among them. Their borders keep their order. */
export function settleCosts(terms: CostTerms, decided: Fixing, place = placesOf(decided)): CostTerms {
  let { paid } = terms;
  let count = 0;
  for (let unit = 0; unit < decided.length; unit++) {
    if (decided[unit] === FREE) count++;
    else paid += decided[unit] === 1 ? terms.ifChosen[unit] : terms.ifLeft[unit];
  }
  const ifChosen = new Float64Array(count);
  const ifLeft = new Float64Array(count);
  for (let unit = 0; unit < decided.length; unit++) {
    if (decided[unit] !== FREE) continue;
    ifChosen[place[unit]] = terms.ifChosen[unit];
    ifLeft[place[unit]] = terms.ifLeft[unit];
  }
  const { first, second, price } = terms.borders;
  const live: number[] = [];
  for (let border = 0; border < price.length; border++) {
    const a = decided[first[border]];
    const b = decided[second[border]];
    if (a === FREE && b === FREE) live.push(border);
    else if (a === FREE) (b === 1 ? ifLeft : ifChosen)[place[first[border]]] += price[border];
    else if (b === FREE) (a === 1 ? ifLeft : ifChosen)[place[second[border]]] += price[border];
    else if (a !== b) paid += price[border];
  }
  const borders = {
    first: new Int32Array(live.length),
    second: new Int32Array(live.length),
    price: new Float64Array(live.length),
  };
  live.forEach((border, at) => {
    borders.first[at] = place[first[border]];
    borders.second[at] = place[second[border]];
    borders.price[at] = price[border];
  });
  return { paid, ifChosen, ifLeft, borders, drift: terms.drift, refunds: terms.refunds };
}

/** The cost of a selection of the terms' units. */
export function totalOf({ paid, ifChosen, ifLeft, borders }: CostTerms, selection: ArrayLike<number>): number {
  const { first, second, price } = borders;
  let total = paid;
  for (let unit = 0; unit < selection.length; unit++) total += selection[unit] ? ifChosen[unit] : ifLeft[unit];
  for (let at = 0; at < price.length; at++) if (selection[first[at]] !== selection[second[at]]) total += price[at];
  return total;
}

/** No selection costs less. */
export function leastTotal({ paid, ifChosen, ifLeft, drift, refunds }: CostTerms): number {
  let least = paid;
  for (let unit = 0; unit < ifChosen.length; unit++) least += Math.min(ifChosen[unit], ifLeft[unit]);
  return least - drift * (Math.abs(least) + 2 * refunds);
}

/** For bounds: no selection costs less than `constant`, the `weight` of its units and the borders that it cuts. */
export function linearCosts(terms: CostTerms): { constant: number; weight: Float64Array } {
  const { paid, ifChosen, ifLeft, drift, refunds } = terms;
  const weight = new Float64Array(ifChosen.length);
  let ifAllLeft = 0;
  for (let unit = 0; unit < weight.length; unit++) {
    weight[unit] = ifChosen[unit] - drift * Math.abs(ifChosen[unit]) - ifLeft[unit];
    ifAllLeft += ifLeft[unit];
  }
  return { constant: paid + ifAllLeft - drift * (Math.abs(paid) + 2 * (ifAllLeft + refunds)), weight };
}

/** For each unit, the units that it borders and the price of each border, in the order of the borders. */
export function pricedNeighbours({ borders: { first, second, price }, ifChosen }: CostTerms): WeightedLists {
  const ends = { start: new Int32Array(price.length + 1), items: new Int32Array(2 * price.length) };
  for (let border = 0; border < price.length; border++) {
    ends.start[border + 1] = 2 * border + 2;
    ends.items[2 * border] = first[border];
    ends.items[2 * border + 1] = second[border];
  }
  const { start, items } = transpose(ends, ifChosen.length);
  const values = new Float64Array(items.length);
  for (let unit = 0; unit < ifChosen.length; unit++) {
    for (let at = start[unit]; at < start[unit + 1]; at++) {
      values[at] = price[items[at]];
      items[at] = first[items[at]] + second[items[at]] - unit;
    }
  }
  return { start, items, values };
}

/** By unit: what choosing it adds to the cost of a selection, or what dropping it saves. For heuristics. */
export function marginalCosts({ ifChosen, ifLeft, borders }: CostTerms, selection: ArrayLike<number>): Float64Array {
  const { first, second, price } = borders;
  const margins = ifChosen.map((cost, unit) => cost - ifLeft[unit]);
  for (let border = 0; border < price.length; border++) {
    margins[first[border]] += selection[second[border]] ? -price[border] : price[border];
    margins[second[border]] += selection[first[border]] ? -price[border] : price[border];
  }
  return margins;
}
