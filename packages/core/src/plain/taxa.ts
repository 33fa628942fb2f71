import { InputError } from '../util/errors.js';
import { listLength, weightedListsOf } from '../util/lists.js';
import { listNames } from '../util/words.js';
import { webFromLinks } from '../webs/from-links.js';
import type { Web } from '../webs/web.js';
import { amountsOf, columnOf, share, tableOf, text, weight, type Check, type Fields } from './checks.js';

type TaxonFields = Fields<'foodWebs' | 'diets' | 'outsideFood' | 'mutualisms'>;

/** The part of the data that belongs to choosing taxa. */
export function readTaxa(field: TaxonFields, taxa: readonly string[], taxon: Check<number>, warnings: string[]) {
  const readWeb: Check<Web> = (value, path) => {
    const needs = tableOf(taxon, amountsOf(taxon, weight))(value, path);
    const links = needs.flatMap(([consumer, own]) => own.map(([resource, weight]) => ({ consumer, resource, weight })));
    const loops = links.filter((link) => link.consumer === link.resource).map((link) => taxa[link.consumer]);
    if (loops.length > 0) warnings.push(`${path}: a link from a taxon to itself does not count: ${listNames(loops)}.`);
    return webFromLinks(links, taxa.length);
  };
  const seasons = field('foodWebs', tableOf(text, readWeb)) ?? [];
  const predator: Check<number> = (name, path) => {
    const at = taxon(name, path);
    if (seasons.some(([, web]) => listLength(web, at) > 0)) return at;
    throw new InputError(`${path}: ${listNames([taxa[at]])} has no prey in input.foodWebs. List some, or remove it.`);
  };
  const outsideFood = field('outsideFood', columnOf(predator, share, taxa.length));
  return {
    units: taxa,
    holdings: weightedListsOf(taxa.map((_, at) => [[at, 1]])),
    foodWebs: seasons.map(([name, web]) => ({ name, web, outsideFood })),
    diets: field('diets', columnOf(predator, share, taxa.length, NaN)),
    mutualisms: field('mutualisms', tableOf(text, readWeb))?.map(([name, web]) => ({ name, web })) ?? [],
    constraints: [],
  };
}
