import type { Choice, Selection } from '../choice/choice.js';
import { SHARE_ROUNDING } from '../choice/tolerances.js';
import { markedIn } from '../util/indices.js';
import { listAt } from '../util/lists.js';
import { nameSome, percent } from '../util/words.js';
import type { Web } from '../webs/web.js';
import { dependenceRows, linkedTaxa, shareChosen, survivors, unsupported, type Dependence } from './dependence.js';
import { FoodChains } from './food-chain.js';
import type { Rule } from './rule.js';

/** Each chosen predator needs its share of diet, and a food chain down to a basal taxon. One of these a season. */
export interface FoodWeb {
  readonly kind: 'food-web';
  readonly web: Web;
  /** By taxon: the share of its diet that it needs; 0 for any one prey. */
  readonly thresholds: Float64Array;
  /** By taxon: the share of its diet that comes from outside the web. It acts as a basal prey that is always there. */
  readonly outsideFood?: Float64Array;
  /** Predators whose outside food counts towards a threshold, but is no prey: with no threshold they need a chosen one. */
  readonly importers?: readonly number[];
  readonly season?: string;
}

/** The share of a predator's diet that a selection keeps, outside food included. */
export function dietKept({ web, outsideFood }: FoodWeb, predator: number, selection: Selection): number {
  const outside = outsideFood?.[predator] ?? 0;
  return outside + (1 - outside) * shareChosen(web, predator, selection);
}

/** The chosen taxa that die out, at once or after their prey have. */
export function starvingTaxa(foodWeb: FoodWeb, selection: Selection): number[] {
  const alive = survivors(selection, feedingOf(foodWeb).failing);
  return markedIn(selection).filter((taxon) => !alive[taxon]);
}

interface Feeding {
  readonly diets: Dependence;
  readonly chains: FoodChains;
  readonly failing: (selection: Selection) => number[];
}

function feedingOf({ web, thresholds, outsideFood, importers }: FoodWeb): Feeding {
  const uncredited = new Set(importers?.filter((taxon) => thresholds[taxon] === 0));
  const outside = (taxon: number): number => (uncredited.has(taxon) ? 0 : (outsideFood?.[taxon] ?? 0));
  const predators = linkedTaxa(web);
  const diets = {
    web,
    dependants: predators.filter(
      (taxon) => outside(taxon) === 0 || outside(taxon) < thresholds[taxon] - SHARE_ROUNDING,
    ),
    need: (taxon: number) => (thresholds[taxon] - outside(taxon)) / (1 - outside(taxon)),
  };
  const chains = new FoodChains(
    web,
    predators.filter((taxon) => outside(taxon) === 0),
  );
  return { diets, chains, failing: (selection) => [...unsupported(diets, selection), ...chains.ungrounded(selection)] };
}

export function foodWebRule(foodWeb: FoodWeb, { units, included }: Choice): Rule {
  const { diets, chains, failing } = feedingOf(foodWeb);
  const when = foodWeb.season === undefined ? '' : ` in ${foodWeb.season}`;

  const shortfall = (taxon: number, selection: Selection): string => {
    if (!unsupported(diets, selection).includes(taxon)) return `has no food chain down to a basal taxon${when}`;
    if (foodWeb.thresholds[taxon] === 0) return `has no prey${when}`;
    return `has ${percent(dietKept(foodWeb, taxon, selection))} of its diet${when} and needs ${percent(foodWeb.thresholds[taxon])}`;
  };

  return {
    rows: () => dependenceRows(diets),
    beyondRows: (fixed) => chains.unsettled(fixed),
    separate: (levels) => chains.cuts(levels),
    complete: (draft) => chains.addFlows(draft),
    violations: (selection) =>
      [...new Set(failing(selection))].map((taxon) => `${units[taxon]} ${shortfall(taxon, selection)}.`),
    narrow(fixed) {
      const alive = survivors(new Uint8Array(fixed), failing);
      for (let taxon = 0; taxon < fixed.length; taxon++) {
        if (alive[taxon]) continue;
        if (fixed[taxon] === 1) return false;
        fixed[taxon] = 0;
      }
      return true;
    },
    explain(available) {
      const alive = survivors(available, failing);
      return included
        .filter((taxon) => !alive[taxon])
        .map((taxon) => {
          const gone = [...listAt(foodWeb.web, taxon)].filter((prey) => !alive[prey]).map((prey) => units[prey]);
          const fault = shortfall(taxon, alive.with(taxon, 1));
          return `${units[taxon]} must be included, but cannot be fed: at best it ${fault}. These prey are excluded or cannot be fed themselves: ${nameSome(gone)}.`;
        });
    },
  };
}
