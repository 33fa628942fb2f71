/** The words of a name: `bodyMass (g)` and `body_mass.g` give body, mass and g. */
const wordsOf = (name: string): string[] =>
  name
    .slice(0, 200)
    .replace(/(\p{Ll}{2})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .match(/\p{L}+/gu) ?? [];

const setOf = (list: string): ReadonlySet<string> => new Set(list.split(' '));

const SUMMARIES = setOf(
  'total totals subtotal sum sums frequency freq constancy mean average avg median max maximum min minimum sd count ' +
    'counts richness abundance occupancy prevalence occurrences all overall number n nsites nspecies shannon simpson ' +
    'gesamt summe stetigkeit somme suma totale totaal',
);
const FILLERS = setOf(
  'of per no grand row column col species spp taxa sites site plots areas cells individuals relative',
);

const COVARIATES = setOf(
  'year since yr month day date time julian visit replicate rep subplot season effort duration observer observers ' +
    'elev elevation alt altitude depth slope aspect temp temperature precip precipitation rain rainfall humidity ' +
    'moisture ph salinity conductivity soil canopy ndvi bio bioclim dist distance area ha km lat lon latitude ' +
    'longitude utm coordinate uncertainty accuracy precision fire grazing treatment disturbance id',
);

const TRAITS = setOf(
  'mass bodymass weight length height size bodysize svl sla ldmc longevity lifespan clutch fecundity trophic diet ' +
    'endemic endemism invasive threat threatened iucn redlist trait dispersal nocturnal diurnal migratory score ' +
    'status rank index taxid mm cm km kg mg',
);
/** These also occur in the names of places, so they count only when nothing else is in the name. */
const LOOSE_TRAITS = setOf('range native alien ed generation time id taxon species');

/** `Frequency` or `No. of species`, but not `Mean Creek`. */
export function namesSummary(name: string): boolean {
  const words = wordsOf(name);
  const telling = words.filter((word) => !FILLERS.has(word));
  if (/\d/.test(name) || /^n$/i.test(name)) return name === 'n';
  return telling.length > 0 ? telling.every((word) => SUMMARIES.has(word)) : words.length > 1 && words[0] === 'no';
}

/** Whether it has a word for something that is measured at a site or on a visit. */
export const namesCovariate = (name: string): boolean => wordsOf(name).some((word) => COVARIATES.has(word));

/** `body_mass`, `is_flying` or `range`, but not `Long Range` or `km 41`. */
export function namesTrait(name: string): boolean {
  if (/^km[ _.-]?\d/i.test(name)) return false;
  const words = wordsOf(name);
  if (/^(EDGE$|(is|has)[_.A-Z])/.test(name) || words.some((word) => TRAITS.has(word))) return true;
  return words.length > 0 && !/\d/.test(name) && words.every((word) => LOOSE_TRAITS.has(word));
}

export const namesTime = (name: string): boolean =>
  wordsOf(name).some((word) => /^(year|yr|month|day|date|time|visit|season|census|survey|rep|replicate)$/.test(word));
