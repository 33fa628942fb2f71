import { freeShares, webFromLinks, type Link } from '@splitdiv/core/internal/diversity';
import { nameKey } from '@splitdiv/core/internal/names';
import type { NamedWeb } from '@splitdiv/core/internal/problem';
import { counted, countTaxa, InputError, listLength, listNames, quoted, upTo } from '@splitdiv/core/internal/util';
import type { Source, TableSource } from '../options/options.js';
import type { Reading } from '../reading/reading.js';
import type { Taxa } from '../taxa/taxa.js';
import { readFreeFood, suggestFreeFood } from './free-food.js';
import type { NamedLink, WebRole } from './links.js';
import { readWebFile, type WebFile } from './web-file.js';

/** A web whose links are numbered, but which cannot be laid out until every taxon is known. */
export interface WebLinks {
  readonly name: string;
  /** A resource below 0 is no taxon. */
  readonly links: readonly Link[];
  /** The resources that are always there. */
  readonly free: ReadonlySet<number>;
}

const IMPORT = -1;

const isSource = (value: unknown): value is Source =>
  typeof value === 'string' ||
  (typeof (value as { text?: unknown } | null)?.text === 'string' &&
    Object.keys(value as object).every((key) => /^(text|name)$/.test(key)));

function sourcesOf(option: TableSource | readonly Source[] | undefined): readonly TableSource[] {
  if (option === undefined) return [];
  return Array.isArray(option) && option.length > 0 && option.every(isSource) ? option : [option as TableSource];
}

/** A link with no season belongs to every season. */
function bySeason(links: readonly NamedLink[]): [season: string, links: readonly NamedLink[]][] {
  const spellings = [...new Set(links.map(({ season }) => season))].filter((season) => season !== '');
  const keys = new Map(spellings.map((season) => [season, nameKey(season)]));
  const seasons = new Map(spellings.toReversed().map((season) => [keys.get(season), season]));
  if (seasons.size === 0) return [['', links]];
  return spellings
    .filter((name) => seasons.get(keys.get(name)) === name)
    .map((name) => [name, links.filter(({ season }) => season === '' || keys.get(season) === keys.get(name))]);
}

function numberLinks(
  named: readonly NamedLink[],
  indexOf: Readonly<Record<string, number>>,
  file: string,
  reading: Reading,
): Link[] {
  const seen = new Set<string>();
  const repeated: NamedLink[] = [];
  const links = named.flatMap((link) => {
    const [consumer, resource] = [indexOf[link.consumer], indexOf[link.resource]];
    const isRepeat = seen.size === seen.add(`${consumer} ${resource}`).size;
    if (isRepeat && link.weight !== undefined) repeated.push(link);
    return isRepeat && link.weight === undefined ? [] : { consumer, resource, weight: link.weight ?? 1 };
  });
  if (links.some(({ weight }) => weight > 1e100))
    throw new InputError('a weight is too large. Use a larger unit.', { file });
  if (repeated.length > 0) {
    const example = `${quoted(repeated[0].consumer)} to ${quoted(repeated[0].resource)}`;
    reading.warn(`${file}: added up the weights of ${counted(repeated.length, 'repeated link')}, such as ${example}.`);
  }
  const loops = links.filter(({ consumer, resource }) => consumer === resource).length;
  if (loops > 0) reading.note(`${file}: dropped ${counted(loops, 'link')} from a taxon to itself.`);
  return links;
}

/** Adds a file's nodes to the taxa. What is no taxon gets a number below 0. */
async function numberNodes(
  { file, nodes, imports }: WebFile,
  free: ReadonlyMap<string, string>,
  taxa: Taxa,
): Promise<Record<string, number>> {
  const apart = new Map(taxa.freeFood.map((name, at) => [name, IMPORT - 1 - at]));
  const numberApart = (node: string): number | undefined => apart.get(free.get(node) ?? '');
  const living = nodes.filter((node) => numberApart(node) === undefined);
  // A web may rightly be mostly plankton and detritus, but one with no taxon of the tree is a mistake.
  const indices = await taxa.admit(living, file, { tolerated: 1 - 0.5 / living.length });
  return Object.fromEntries([
    ...imports.map((name) => [name, IMPORT]),
    ...[...free.keys()].map((node) => [node, numberApart(node)]),
    ...living.map((name, at) => [name, indices[at]]),
  ]) as Record<string, number>;
}

/** Reads the food webs or the mutualisms, and adds the taxa that only they name. */
export async function readWebs(role: WebRole, taxa: Taxa, reading: Reading): Promise<WebLinks[]> {
  const files: WebFile[] = [];
  for (const source of sourcesOf(reading.options[role])) {
    const read = readWebFile(await reading.table(source, role), role, taxa, reading);
    if (read.links.length === 0)
      throw new InputError('it has no links. Check that this is the right file.', { file: read.file });
    const free = read.nodes.filter((node) => taxa.isFreeFood(node));
    if (free.length > 0)
      throw new InputError(
        `free food cannot be a partner: ${listNames(free)}. Remove those rows, or take it off --free-food.`,
        { file: read.file },
      );
    files.push(read);
  }
  if (files.length === 0) return [];
  const freeNodes = role === 'foodWeb' ? await readFreeFood(files, taxa, reading) : [];
  const webs: WebLinks[] = [];
  const mentioned = new Set<number>();
  for (const [at, read] of files.entries()) {
    const { file } = read;
    const indexOf = await numberNodes(read, freeNodes[at] ?? new Map(), taxa);
    for (const taxon of Object.values(indexOf)) mentioned.add(taxon);
    const free = new Set([...read.imports, ...(freeNodes[at]?.keys() ?? [])].map((node) => indexOf[node]));
    for (const [season, own] of bySeason(read.links)) {
      const name = season === '' ? file : files.length > 1 || role === 'mutualism' ? `${file} (${season})` : season;
      const needed = own.filter(({ consumer }) => indexOf[consumer] >= 0);
      webs.push({ name, links: numberLinks(needed, indexOf, file, reading), free });
    }
  }
  if (role !== 'foodWeb') return webs;
  const eaten = new Set(webs.flatMap(({ links }) => links.map(({ resource }) => resource)));
  const eatenExtras = taxa.names.filter((_, taxon) => taxon >= taxa.measured && eaten.has(taxon));
  suggestFreeFood(eatenExtras, reading);
  const absent = taxa.names.slice(0, taxa.measured).filter((_, taxon) => !mentioned.has(taxon));
  if (absent.length > 0) {
    reading.warn(
      `The food web does not mention ${countTaxa(absent.length)} of the tree, taken to need no prey: ${listNames(absent)}.`,
    );
  }
  return webs;
}

/** `outsideFood` is credited first. The web, free food included, supplies the rest of a diet. */
export function layOutWebs(webs: readonly WebLinks[], taxonCount: number, outsideFood?: Float64Array): NamedWeb[] {
  const hasFree = webs.some(({ free }) => free.size > 0);
  return webs.map(({ name, links, free }) => {
    const isFree = ({ resource }: Link): boolean => free.has(resource);
    const chosenLinks = links.filter((link) => !isFree(link));
    const web = webFromLinks(chosenLinks, taxonCount);
    if (!hasFree) return { name, web, outsideFood };
    const shares = freeShares(links, taxonCount, isFree);
    const unimported = freeShares(links, taxonCount, (link) => isFree(link) && link.resource !== IMPORT);
    return {
      name,
      web,
      importers: upTo(taxonCount).filter((taxon) => shares[taxon] > 0 && !unimported[taxon] && !outsideFood?.[taxon]),
      outsideFood: shares.map((share, taxon) => share + (1 - share) * (outsideFood?.[taxon] ?? 0)),
      fedFreely: upTo(taxonCount).filter((taxon) => shares[taxon] > 0 && listLength(web, taxon) === 0),
    };
  });
}

/** A predator with no link in a season is basal then, which a missing row could also cause. */
export function reportFasts(seasons: readonly WebLinks[], names: readonly string[], reading: Reading): void {
  const eaters = seasons.map(
    ({ links }) => new Set(links.filter((link) => link.consumer !== link.resource).map(({ consumer }) => consumer)),
  );
  seasons.forEach(({ name }, season) => {
    const fasting = names.filter((_, taxon) => !eaters[season].has(taxon) && eaters.some((some) => some.has(taxon)));
    if (fasting.length === 0) return;
    reading.warn(
      `In ${quoted(name)} no prey is listed for ${counted(fasting.length, 'predator')}, taken to need none then: ${listNames(fasting)}.`,
    );
  });
}
