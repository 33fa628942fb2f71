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
  'mass bodymass weight length height size bodysize sla ldmc longevity lifespan clutch litter fecundity generation ' +
    'trophic diet range endemic endemism native invasive alien threatened iucn redlist ed edge trait dispersal id taxid',
);

/** `Frequency` or `No. of species`, but not `Mean Creek`. */
export function namesSummary(name: string): boolean {
  const words = wordsOf(name);
  const telling = words.filter((word) => !FILLERS.has(word));
  if (/\d/.test(name) || /^n$/i.test(name)) return name === 'n';
  return telling.length > 0 ? telling.every((word) => SUMMARIES.has(word)) : words.length > 1 && words[0] === 'no';
}

/** Whether it has a word for something that is measured at a site or on a visit. */
export const namesCovariate = (name: string): boolean => wordsOf(name).some((word) => COVARIATES.has(word));

/** Whether it has a word for a property of a taxon. */
export const namesTrait = (name: string): boolean => wordsOf(name).some((word) => TRAITS.has(word));

export const namesTime = (name: string): boolean =>
  wordsOf(name).some((word) => /^(year|yr|month|day|date|time|visit|season|census|survey|rep|replicate)$/.test(word));
