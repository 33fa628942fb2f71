import { listCount, listLength, transpose, upTo, type Lists, type WeightedLists } from '@splitdiv/core/internal/util';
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
  const { first, second } = borders;
  const later = first.map((unit, border) => Math.max(unit, second[border]));
  const earlier = transpose({ start: Int32Array.from(upTo(later.length + 1)), items: later }, units.length);
  const other = earlier.items.map((border) => Math.min(first[border], second[border]));
  const longest = longestWithin(rows, MOST_ENTRIES);
  let most = 0;
  for (let row = 0; row < listCount(rows); row++) {
    if (listLength(rows, row) > longest) continue;
    for (let at = rows.start[row]; at < rows.start[row + 1]; at++) most += listLength(earlier, rows.items[at]);
  }
  const start = new Int32Array(listCount(rows) + 1);
  const items = new Int32Array(most);
  const values = new Float64Array(most);
  const inRow = new Int32Array(units.length).fill(-1);
  let count = 0;
  for (let row = 0; row < listCount(rows); start[++row] = count) {
    const from = rows.start[row];
    const to = rows.start[row + 1];
    if (to - from > longest) continue;
    for (let at = from; at < to; at++) inRow[rows.items[at]] = row;
    for (let at = from; at < to; at++) {
      const before = count;
      const unit = rows.items[at];
      for (let link = earlier.start[unit], end = earlier.start[unit + 1]; link < end; link++)
        if (inRow[other[link]] === row) items[count++] = earlier.items[link];
      for (let slot = before; slot < count; slot++) values[slot] = 1 / (count - before);
    }
  }
  return { start, items: items.subarray(0, count), values: values.subarray(0, count) };
}

/** The length up to which rows can be taken, shortest first, within a number of entries. */
function longestWithin(rows: Lists, entries: number): number {
  if (rows.items.length <= entries) return Infinity;
  const lengths = Int32Array.from({ length: listCount(rows) }, (_, row) => listLength(rows, row)).sort();
  return (lengths.find((length) => (entries -= length) < 0) ?? Infinity) - 1;
}
