import { listAt, markedIn, marksAt } from '@splitdiv/core/internal/util';
import { sort } from 'd3';
import type { DrawingData } from './data.js';

type Held = Required<Pick<DrawingData, 'units' | 'taxa' | 'holdings'>>;

const counts = new WeakMap<Held['holdings'], Int32Array>();

/** By taxon, how many units hold it. */
function homesOf({ taxa, holdings }: Held): Int32Array {
  let homes = counts.get(holdings);
  if (!homes) {
    counts.set(holdings, (homes = new Int32Array(taxa.length)));
    for (const taxon of holdings.items) homes[taxon]++;
  }
  return homes;
}

/** The taxa of a unit, from the one with the fewest homes. */
export function taxaIn(data: Held, unit: number): { taxon: number; homes: number }[] {
  const homes = homesOf(data);
  const held = Array.from(listAt(data.holdings, unit), (taxon) => ({ taxon, homes: homes[taxon] }));
  return sort(held, (one) => one.homes);
}

/** The units that hold any of the taxa. */
export function unitsHolding({ units, taxa, holdings }: Held, wanted: readonly number[]): number[] {
  const marks = marksAt(wanted, taxa.length);
  return markedIn(units.map((_, unit) => Number(listAt(holdings, unit).some((taxon) => marks[taxon]))));
}
