import { NameIndex } from '@splitdiv/core/internal/names';
import { Growing, listCount, transpose, type WeightedLists } from '@splitdiv/core/internal/util';
import type { MappedOccurrences, PlanningUnits } from '../geometry/geography.js';

/** Occurrences as a file has them, before any name is matched. A pair of area and taxon may be there many times. */
export class Records {
  readonly areas = new NameIndex();
  readonly taxa = new NameIndex();
  readonly area = Growing.integers();
  readonly taxon = Growing.integers();
  readonly amount = Growing.reals();
  /** Whether the file gives amounts, and not only presence. */
  hasAmounts = true;
  /** The header of the amounts, if they have one. */
  amountHeader?: string;
  /** Whether the amounts are known to be counts or cover, and no model's scores. */
  areCounts = false;
  /** Whether the file lists each name once, so that similar names are different things. */
  namesApart = true;
  /** Further columns, as text by area. */
  columns = new Map<string, readonly string[]>();
  /** When the file itself says where the areas lie. */
  mapped?: PlanningUnits;
  /**
   * When the amounts are sums over the pixels or the ground in each area: whether the threshold has been applied to the
   * pixels, and the top of their scale if they look like a model's suitability.
   */
  overlaid?: { readonly isThresholded: boolean; readonly scale?: number };

  constructor(readonly file: string) {}

  add(area: number, taxon: number, amount: number): void {
    this.area.push(area);
    this.taxon.push(taxon);
    this.amount.push(amount);
  }
}

/** Whether the records say no more than that a taxon is there: no amounts, only 1s, or a count of point records. */
export const showPresenceOnly = ({ hasAmounts, areCounts, mapped, amount }: Records): boolean =>
  !hasAmounts ||
  (areCounts && mapped !== undefined) ||
  amount.data.subarray(0, amount.length).every((one) => one === 1);

export function mappedRecords({ units, taxa, holdings }: MappedOccurrences, file: string): Records {
  const records = new Records(file);
  const indices = taxa.map((name) => records.taxa.add(name));
  for (const name of units.names) records.areas.add(name);
  for (let unit = 0; unit < listCount(holdings); unit++) {
    for (let at = holdings.start[unit]; at < holdings.start[unit + 1]; at++) {
      records.add(unit, indices[holdings.items[at]], holdings.values[at]);
    }
  }
  records.mapped = units;
  return records;
}

/** Where each of a file's areas and taxa went, and how many there are in all. */
export interface Numbering {
  readonly indices: readonly number[];
  readonly count: number;
}

function byTaxon(records: Records, areas: Numbering, taxa: Numbering): WeightedLists {
  const [area, taxon, amount, size] = [records.area.data, records.taxon.data, records.amount.data, records.area.length];
  const start = new Int32Array(taxa.count + 1);
  for (let at = 0; at < size; at++) start[taxa.indices[taxon[at]] + 1]++;
  for (let list = 0; list < taxa.count; list++) start[list + 1] += start[list];
  const next = start.slice();
  const [items, values] = [new Int32Array(size), new Float64Array(size)];
  for (let at = 0; at < size; at++) {
    const slot = next[taxa.indices[taxon[at]]]++;
    items[slot] = areas.indices[area[at]];
    values[slot] = amount[at];
  }
  return { start, items, values };
}

/** 0.1 + 0.7 falls short of 0.8 by rounding alone. */
export const isBelow = (amount: number, threshold: number): boolean => amount < threshold * (1 - 1e-12);

/** Each area's taxa in rising order. A pair's amounts are added up, or joined by `combine`, and held against the threshold. */
export function holdingsOf(
  records: Records,
  areas: Numbering,
  taxa: Numbering,
  threshold: number,
  combine?: (one: number, other: number, area: number, taxon: number) => number,
): WeightedLists {
  const { start, items, values } = transpose(byTaxon(records, areas, taxa), areas.count);
  let kept = 0;
  for (let area = 0, at = 0; area < areas.count; area++) {
    for (const end = start[area + 1]; at < end;) {
      const taxon = items[at];
      let amount = values[at++];
      for (; at < end && items[at] === taxon; at++)
        amount = combine?.(amount, values[at], area, taxon) ?? amount + values[at];
      if (isBelow(amount, threshold)) continue;
      items[kept] = taxon;
      values[kept++] = records.hasAmounts ? amount : 1;
    }
    start[area + 1] = kept;
  }
  return kept === items.length
    ? { start, items, values }
    : { start, items: items.slice(0, kept), values: values.slice(0, kept) };
}
