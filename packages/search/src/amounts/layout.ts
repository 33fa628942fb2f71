import type { Cover } from './cover.js';

/**
 * The variables of a cover's linear relaxation, in order: each unit, the share held of each target, and for each
 * border the difference between its two units.
 */
export interface Layout {
  readonly unitCount: number;
  readonly firstBorder: number;
  /** For each entry of `cover.borders`, its variable. The difference is the lower unit less the higher. */
  readonly borderVariable: Int32Array;
  /** By variable; 0 for all but borders. */
  readonly price: Float64Array;
  readonly lower: Int32Array;
  readonly higher: Int32Array;
  /** A cost too small to matter. */
  readonly negligible: number;
}

export function layoutOf({ weight, borders, targetCount }: Cover): Layout {
  const unitCount = weight.length;
  const firstBorder = unitCount + targetCount;
  const borderVariable = new Int32Array(borders.items.length);
  const price = new Float64Array(firstBorder + borders.items.length / 2);
  const lower = new Int32Array(price.length);
  const higher = new Int32Array(price.length);
  const variables = new Map<number, number>();
  for (let unit = 0; unit < unitCount; unit++) {
    for (let at = borders.start[unit]; at < borders.start[unit + 1]; at++) {
      const pair = Math.min(unit, borders.items[at]) * unitCount + Math.max(unit, borders.items[at]);
      borderVariable[at] = variables.get(pair) ?? firstBorder + variables.size;
      variables.set(pair, borderVariable[at]);
      lower[borderVariable[at]] = Math.min(unit, borders.items[at]);
      higher[borderVariable[at]] = Math.max(unit, borders.items[at]);
      price[borderVariable[at]] = borders.values[at];
    }
  }
  const negligible = 1e-11 * (weight.map(Math.abs).sort()[unitCount >> 1] ?? 0);
  return { unitCount, firstBorder, borderVariable, price, lower, higher, negligible };
}
