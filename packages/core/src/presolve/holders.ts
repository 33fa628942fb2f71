import type { SplitSystem } from '../diversity/split-system.js';
import { Growing } from '../util/growing.js';
import { largestOf, sumOf } from '../util/indices.js';
import { listAt, listCount, listLength, listsOf, transpose, type Lists } from '../util/lists.js';
import type { Work } from '../util/work.js';

/** Beyond this many entries, a model with a row of units for each split would not fit in memory. */
export const MOST_ENTRIES = 80_000_000;

const NO_PARTS = new Int32Array();

/** For each clade, the units that hold any of its taxa. Units are numbered by their place in the list given. */
export class Holders {
  /** By unit: how many taxa of `universe` it holds. */
  private readonly scratch: Int32Array;
  private universe = -1;

  private constructor(
    readonly lists: Lists,
    /** Beside each entry of `lists`: how many of the clade's taxa the unit holds. */
    private readonly counts: Int32Array,
    unitCount: number,
  ) {
    this.scratch = new Int32Array(unitCount);
  }

  /** Undefined when there would be over `MOST_ENTRIES`. A clade that is not `wanted` is left with no holders. */
  static *of(
    { taxonCount, clades }: SplitSystem,
    holdings: Lists,
    units: Int32Array,
    wanted?: Uint8Array,
  ): Work<Holders | undefined> {
    const taxa = listsOf(Array.from(units, (unit) => listAt(holdings, unit)));
    const byTaxon = transpose(taxa, Math.max(largestOf(taxa.items) + 1, taxonCount));
    if (taxa.items.length <= units.length && entriesAtMost(clades, byTaxon, taxonCount) > MOST_ENTRIES)
      return undefined;
    const start = new Int32Array(listCount(clades) + 1);
    start.set(byTaxon.start.subarray(0, taxonCount + 1));
    const items = Growing.integers();
    const counts = Growing.integers();
    items.append(byTaxon.items.subarray(0, start[taxonCount]));
    counts.append(new Int32Array(items.length).fill(1));
    const slots = new Int32Array(units.length).fill(-1);
    for (let clade = taxonCount; clade < listCount(clades); clade++) {
      items.reserve(units.length);
      counts.reserve(units.length);
      const end = mergeParts(
        wanted?.[clade] === 0 ? NO_PARTS : listAt(clades, clade),
        start,
        items.length,
        items.data,
        counts.data,
        slots,
      );
      items.length = counts.length = start[clade + 1] = end;
      if (end > MOST_ENTRIES) return undefined;
      if (clade % 128 === 0) yield;
    }
    return new Holders({ start, items: items.data.subarray(0, items.length) }, counts.data, units.length);
  }

  /** The holders of `clade` that hold nothing else of `universe`, a clade that contains it. */
  confined(clade: number, universe: number): number[] {
    const { start, items } = this.lists;
    if (universe !== this.universe) {
      for (let at = start[universe]; at < start[universe + 1]; at++) this.scratch[items[at]] = this.counts[at];
      this.universe = universe;
    }
    const units: number[] = [];
    for (let at = start[clade]; at < start[clade + 1]; at++) {
      if (this.counts[at] === this.scratch[items[at]]) units.push(items[at]);
    }
    return units;
  }

  /** The holders of `universe`, less some of them. */
  allBut(universe: number, leftOut: readonly number[]): Int32Array {
    const rest = new Int32Array(listLength(this.lists, universe) - leftOut.length);
    // Counts are positive, so a negated one marks a unit for the length of this call.
    for (const unit of leftOut) this.scratch[unit] *= -1;
    let count = 0;
    const { start, items } = this.lists;
    for (let at = start[universe]; at < start[universe + 1]; at++)
      if (this.scratch[items[at]] >= 0) rest[count++] = items[at];
    for (const unit of leftOut) this.scratch[unit] *= -1;
    return rest;
  }
}

/** Exact when each unit holds one taxon, and so saves filling memory to find out. */
function entriesAtMost(clades: Lists, byTaxon: Lists, taxonCount: number): number {
  const entries = new Float64Array(listCount(clades));
  for (let clade = 0; clade < entries.length; clade++) {
    if (clade < taxonCount) entries[clade] = listLength(byTaxon, clade);
    for (let at = clades.start[clade]; at < clades.start[clade + 1]; at++) entries[clade] += entries[clades.items[at]];
  }
  return sumOf(entries);
}

/** Appends the holders of disjoint `parts` from `first` on, summing their counts, and returns where they end. */
function mergeParts(
  parts: Int32Array,
  start: Int32Array,
  first: number,
  holder: Int32Array,
  count: Int32Array,
  slots: Int32Array,
): number {
  let end = first;
  for (let link = 0; link < parts.length; link++) {
    for (let at = start[parts[link]], stop = start[parts[link] + 1]; at < stop; at++) {
      const slot = slots[holder[at]];
      if (slot >= first) {
        count[slot] += count[at];
      } else {
        slots[holder[at]] = end;
        holder[end] = holder[at];
        count[end++] = count[at];
      }
    }
  }
  return end;
}
