import { Growing, listCount, listLength, type Lists, type WeightedLists } from '@splitdiv/core/internal/util';
import type { Remainder } from './remainder.js';

/** Only the shortest rows get overlaps, up to this many entries: long rows are seldom short of units. */
const MOST_ENTRIES = 3e6;

/**
 * For each row, the borders inside it, each with the amount by which choosing both ends overcounts the row.
 *
 * Each unit shares a weight of 1 among its borders with earlier units of the row. The first chosen unit of a row has
 * no chosen earlier one, so chosen units less the weights of chosen borders is still at least 1. Without this a
 * relaxation spreads thinly over a wide block, where borders cost nothing and neighbours seem to hold different taxa.
 */
export function overlapsOf({ rows, borders, units }: Remainder): WeightedLists {
  const earlier = Array.from(units, (): number[] => []);
  borders.price.forEach((_, border) => earlier[Math.max(borders.first[border], borders.second[border])].push(border));
  const other = borders.first.map((first, border) => Math.min(first, borders.second[border]));
  const start = new Int32Array(listCount(rows) + 1);
  const items = Growing.integers();
  const values = Growing.reals();
  const inRow = new Int32Array(units.length).fill(-1);
  const longest = longestWithin(rows, MOST_ENTRIES);
  for (let row = 0; row < listCount(rows); row++) {
    start[row + 1] = items.length;
    if (listLength(rows, row) > longest) continue;
    for (let at = rows.start[row]; at < rows.start[row + 1]; at++) inRow[rows.items[at]] = row;
    for (let at = rows.start[row]; at < rows.start[row + 1]; at++) {
      const before = items.length;
      const list = earlier[rows.items[at]];
      for (let link = 0; link < list.length; link++) if (inRow[other[list[link]]] === row) items.push(list[link]);
      for (let slot = before; slot < items.length; slot++) values.push(1 / (items.length - before));
    }
    start[row + 1] = items.length;
  }
  return { start, items: items.toArray(), values: values.toArray() };
}

/** The length up to which rows can be taken, shortest first, within a number of entries. */
function longestWithin(rows: Lists, entries: number): number {
  if (rows.items.length <= entries) return Infinity;
  const lengths = Int32Array.from({ length: listCount(rows) }, (_, row) => listLength(rows, row)).sort();
  return (lengths.find((length) => (entries -= length) < 0) ?? Infinity) - 1;
}
