import { branchWeights } from '@splitdiv/core/internal/benefit';
import { freeUnits, smallestSelection, type Selection } from '@splitdiv/core/internal/problem';
import { Heap, markedIn, sumOf, transpose, WORK_BETWEEN_YIELDS, type Work } from '@splitdiv/core/internal/util';
import type { SearchState } from '../state/state.js';

/**
 * Adds the unit with the most gain for its cost, up to the size, budget or target. It walks the clades themselves, so
 * it needs no rows. It knows nothing of second sides, borders or constraints, so the selection need not be valid.
 */
export function* greedyOnClades({ problem, fixed, minimising, floor, ceiling }: SearchState): Work<Selection> {
  const { splits, holdings, costs, goal } = problem;
  const weight = branchWeights(splits);
  const above = transpose(splits.clades, weight.length);
  /** By clade: the last walk that reached it, or `KEPT`. */
  const reached = new Int32Array(weight.length);
  const waiting = new Int32Array(weight.length);
  const KEPT = 2 ** 31 - 1;
  let [walks, work] = [0, 0];
  function gainOf(unit: number, mark: number): number {
    let [gain, count] = [0, 0];
    for (let at = holdings.start[unit], end = holdings.start[unit + 1]; at < end; at++) {
      const taxon = holdings.items[at];
      if (taxon < splits.taxonCount && reached[taxon] < mark) reached[(waiting[count++] = taxon)] = mark;
    }
    for (let next = 0; next < count; next++) {
      const clade = waiting[next];
      gain += weight[clade];
      for (let at = above.start[clade], end = above.start[clade + 1]; at < end; at++)
        if (reached[above.items[at]] < mark) reached[(waiting[count++] = above.items[at])] = mark;
    }
    work += 3 * count + holdings.start[unit + 1] - holdings.start[unit];
    return gain;
  }

  const selection = smallestSelection(fixed);
  const held = markedIn(selection);
  let worth = (splits.base ?? 0) + sumOf(held.map((unit) => gainOf(unit, KEPT)));
  let [room, money] = [(goal.size ?? Infinity) - held.length, ceiling - sumOf(held.map((unit) => costs[unit]))];
  const priceOf = (unit: number): number => (minimising || ceiling < Infinity ? costs[unit] : 1);
  // Gains only fall, so an old one is a limit on the present one.
  const heap = new Heap();
  for (const unit of freeUnits(fixed)) heap.push(unit, Infinity);
  while (heap.size > 0 && room > 0 && !(minimising && worth >= floor)) {
    const unit = heap.pop();
    const gain = costs[unit] <= money ? gainOf(unit, ++walks) : 0;
    const ratio = Math.min(gain / priceOf(unit), Number.MAX_VALUE);
    if (gain > 0 && ratio < heap.highest) heap.push(unit, ratio);
    else if (gain > 0)
      [selection[unit], worth, room, money] = [1, worth + gainOf(unit, KEPT), room - 1, money - costs[unit]];
    if (work < WORK_BETWEEN_YIELDS) continue;
    work = 0;
    yield;
  }
  return selection;
}
