import type { Selection } from '../choice/choice.js';
import { SHARE_ROUNDING } from '../choice/tolerances.js';
import type { UnitRow } from '../choice/unit-row.js';
import { upTo } from '../util/indices.js';
import { listAt, listCount, listLength } from '../util/lists.js';
import type { Web } from '../webs/web.js';

/** Taxa that need a share of their prey or partners, as food webs and mutualisms both demand. */
export interface Dependence {
  readonly web: Web;
  /** The taxa that need anything. */
  readonly dependants: readonly number[];
  /** The share of its list that a dependant needs; 0 for any one of it. */
  readonly need: (taxon: number) => number;
}

export const linkedTaxa = (web: Web): number[] => upTo(listCount(web)).filter((taxon) => listLength(web, taxon) > 0);

export function shareChosen({ start, items, values }: Web, taxon: number, selection: ArrayLike<number>): number {
  let share = 0;
  for (let at = start[taxon]; at < start[taxon + 1]; at++) if (selection[items[at]]) share += values[at];
  return share;
}

function isSupported({ web, need }: Dependence, taxon: number, selection: ArrayLike<number>): boolean {
  const share = shareChosen(web, taxon, selection);
  return share > 0 && share >= need(taxon) - SHARE_ROUNDING;
}

export const unsupported = (dependence: Dependence, selection: Selection): number[] =>
  dependence.dependants.filter((taxon) => selection[taxon] && !isSupported(dependence, taxon, selection));

export function dependenceRows({ web, dependants, need }: Dependence): UnitRow[] {
  return dependants.map((taxon) => {
    const units = [...listAt(web, taxon), taxon];
    const shares = [...web.values.subarray(web.start[taxon], web.start[taxon + 1])];
    const least = need(taxon) - SHARE_ROUNDING;
    return { units, coefficients: least > 0 ? [...shares, -least] : [...shares.fill(1), -1], atLeast: 0 };
  });
}

/** The largest part of `available` in which no taxon is found wanting by `failing`. */
export function survivors(available: Selection, failing: (selection: Selection) => number[]): Selection {
  const alive = available.slice();
  for (let lost = failing(alive); lost.length > 0; lost = failing(alive)) for (const taxon of lost) alive[taxon] = 0;
  return alive;
}
