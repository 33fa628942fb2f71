import type { Boundary } from '../choice/choice.js';
import { InputError } from '../util/errors.js';
import { listAt, transpose, weightedListsOf } from '../util/lists.js';
import { quoted } from '../util/words.js';
import { amount, amountsOf, columnOf, indexIn, tableOf, text, type Check, type Fields } from './checks.js';

type AreaFields = Fields<'areas' | 'minimumAmounts' | 'amountTargets' | 'borders'>;

/** The part of the data that belongs to choosing areas. */
export function readAreas(field: AreaFields, taxa: readonly string[], taxon: Check<number>) {
  const areas = field('areas', tableOf(text, amountsOf(taxon, amount))) ?? [];
  if (areas.length === 0) throw new InputError('input.areas is empty. List the taxa of each area.');
  const units = areas.map(([name]) => name);
  const holdings = weightedListsOf(areas.map(([, held]) => held.filter(([, some]) => some > 0)));
  const holders = transpose(holdings, taxa.length);
  const targets = field('amountTargets', tableOf(taxon, amount))?.map(([at, least]) => ({
    label: taxa[at],
    amount: least,
    units: listAt(holders, at),
    amounts: holders.values.subarray(holders.start[at], holders.start[at + 1]),
  }));
  return {
    units,
    holdings,
    minimumAmounts: field('minimumAmounts', columnOf(taxon, amount, taxa.length)),
    boundary: field('borders', (value, path) => readBorders(value, path, units)),
    constraints: targets ? [{ kind: 'amount-targets', targets } as const] : [],
    foodWebs: [],
    mutualisms: [],
  };
}

/** A border may be listed under either of its areas, or under both. */
function readBorders(value: unknown, path: string, units: readonly string[]): Boundary {
  const area = indexIn(units, 'area');
  const [perimeter, exposed] = [new Float64Array(units.length), new Float64Array(units.length)];
  const shared = new Map<string, { first: number; second: number; length: number }>();
  for (const [first, neighbours] of tableOf(area, amountsOf(area, amount))(value, path)) {
    for (const [second, length] of neighbours) {
      const earlier = shared.get(`${second} ${first}`)?.length;
      if (earlier === length) continue;
      if (earlier !== undefined) {
        const border = `the border of ${quoted(units[first])} and ${quoted(units[second])}`;
        throw new InputError(`${path} gives ${border} as both ${earlier} and ${length}. Keep one.`);
      }
      for (const unit of new Set([first, second])) perimeter[unit] += length;
      if (first === second) exposed[first] = length;
      else shared.set(`${first} ${second}`, { first, second, length });
    }
  }
  const borders = [...shared.values()].filter(({ length }) => length > 0);
  return {
    perimeter,
    exposed,
    first: Int32Array.from(borders, ({ first, second }) => Math.min(first, second)),
    second: Int32Array.from(borders, ({ first, second }) => Math.max(first, second)),
    length: Float64Array.from(borders, ({ length }) => length),
  };
}
