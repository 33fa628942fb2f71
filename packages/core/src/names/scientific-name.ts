import { nameKey } from './key.js';

/** A label taken apart. Every part is in lower case, and empty when the label lacks it. */
export interface ScientificName {
  /** Genus and epithet, with any hybrid sign. For a label that is no binomial, all of it but its marks. */
  readonly species: string;
  /** The epithets of a subspecies, variety or form. */
  readonly lower: string;
  readonly rank: string;
  readonly authors: readonly string[];
  readonly years: readonly string[];
  /** A voucher or an accession. */
  readonly specimen: string;
  /** What follows the binomial when it is none of the above, such as `clade B` or a second parent. */
  readonly unread: string;
}

const LONGEST_NAME = 300;
const OTT_ID = /[\s_]ott(\d+)(?=\**$)/;
/** Open Tree's id and its remark on a homonym, the stars of grafted tips, a fossil's dagger, and GTDB's prefix. */
const MARKS = /^(?:[*†]+|s__)|(?:[\s_]+[(-]?(?:species|genus)[\s_]in[\s_][^()]*?\)?)?(?:[\s_]ott\d+)?[\s_]*[*†]*$/g;

const wordSet = (list: string): ReadonlySet<string> => new Set(list.split(' '));

/** Each spelling of a rank, with its usual one. */
const RANKS = new Map(
  ['subsp ssp subspecies', 'var variety', 'subvar', 'f fo forma'].flatMap((spellings) =>
    spellings.split(' ').map((word, _, [usual]) => [word, usual] as const),
  ),
);
const PARTICLES = wordSet('ex et in and y e de del della den der des di do dos du da la le van von ter ten zu zur');
const AFTER_AUTHOR = wordSet('al f fil jr');
/** Words that make a name doubtful, or narrow it to something else than the taxon. In capitals they are no authors. */
const QUALIFIERS = wordSet(
  'sp spp species cf cfr aff nr near indet undet nov gen agg aggr complex group sensu auct non nec hybrid cv strain str ' +
    'isolate serovar pv clade lineage type form morph otu motu asv esu pop population north south east west northern southern ' +
    'eastern western adult adults juvenile juveniles juv larva larvae larval egg eggs male female breeding nonbreeding',
);

/** `uncultured bacterium AB12` is no binomial: only its last word tells it from the next. */
const PLACEHOLDER =
  /^(?:uncultured|unidentified|unclassified|unknown|undetermined) | (?:bacterium|archaeon|\S*virus|phage)$/;

const HEAD =
  /^(?:(?<accession>[A-Z]{1,2}_?\d{5,}(?:\.\d+)?)[\s_|]+)?(?:\p{Lu}\p{L}+(?:aceae|idae|ACEAE|IDAE)[\s_|:]+(?=\p{Lu}))?(?<genus>(?:x[\s_]+)?\p{L}{2,})(?:[\s_]*\(\p{Lu}\p{Ll}+\))?(?:[\s_.]+|[:|-])(?<hybrid>[xX][\s_.]+)?(?<epithet>\p{Ll}[\p{Ll}-]+)(?<tail>[\s_.(|].*)?$/u;
const WORDS = /[^\s_.,;:()[\]&|]+\.?/g;
const EPITHET = /^\p{Ll}[\p{Ll}-]+$/u;
const AUTHOR = /^(?:d['’]|de|van)?\p{Lu}[\p{L}'’-]*$|^-\p{L}+$/u;
const YEAR = /^(?:1[7-9]|20)\d\d$/;
/** `OM1934` or `CM 705 4`, and not the `2` or `B1` that tell cryptic species apart. */
const SPECIMEN = /^\p{Lu}[\p{L}\d -]*\d\d[\p{L}\d -]*$/u;
/** The family and order with which the tips of some large trees end. */
const CLASSIFICATION = /[\s_|]+\p{Lu}\p{L}+(?:aceae|idae|ACEAE|IDAE)(?:[\s_|]+\p{Lu}\p{L}+)?$/u;

/** A label without the marks that programs add to a name. */
export function withoutMarks(label: string): string {
  return label.length <= LONGEST_NAME && /[*†]|ott\d|^s__|s[\s_]in[\s_]/.test(label)
    ? label.replace(MARKS, '') || label
    : label;
}

/** The taxon's number in the Open Tree Taxonomy, if the label ends with it. */
export const ottId = (label: string): string | undefined => OTT_ID.exec(label)?.[1];

/** Where Open Tree places a homonym, as in `(species in kingdom Metazoa)`. */
export const homonymRemark = (label: string): string | undefined =>
  /\b(?:species|genus) in \p{L}+ (\p{L}+)/u.exec(nameKey(label))?.[1];

const isEpithet = (word = ''): boolean =>
  EPITHET.test(word) && ![RANKS, PARTICLES, AFTER_AUTHOR, QUALIFIERS].some((words) => words.has(word));

const surnameKey = (word: string): string => nameKey(word.normalize('NFD').replace(/\p{M}|^d['’]/gu, ''));

type Tail = Omit<ScientificName, 'species' | 'unread'>;

/** Reads what follows the epithet. One word that fits no part makes it all unreadable, so nothing is passed over. */
function readTail(tail: string): Tail | undefined {
  const written = tail.match(WORDS) ?? [];
  const words = written.map((word) => word.replace(/\.$/, ''));
  if (words.some((word) => QUALIFIERS.has(word.toLowerCase().replace(/\d+$/, '')))) return undefined;
  const lower: string[] = [];
  let [rank, authors, years, pending] = ['', [] as string[], [] as string[], false];
  for (let at = 0; at < words.length; at++) {
    const [word, next] = [words[at], words[at + 1]];
    const cited = authors.length > 0 || pending;
    if (RANKS.has(word) && isEpithet(next)) {
      // The authors before a rank are those of the species.
      [rank, authors, years, pending] = [RANKS.get(word) ?? '', [], [], false];
      lower.push(words[++at]);
    } else if (word.length > 1 && RANKS.has(word.toLowerCase())) return undefined;
    else if (!cited && isEpithet(word)) lower.push(word);
    else if (!cited && isSpecimen(words.slice(at)))
      return { lower: lower.join(' '), rank, authors, years, specimen: nameKey(words.slice(at).join(' ')) };
    else if (YEAR.test(word) && authors.length > 0) years.push(word);
    else if (word === 'L' && words[at - 1] !== 'S' && !/^[\s_]*\p{Lu}/u.test(afterWord(tail, written, at))) {
      authors.push('linnaeus');
      pending = false;
    } else if (/^[IVX]{2,}$|^X$/.test(written[at])) return undefined;
    else if (PARTICLES.has(word) || /^\p{Lu}-?$/u.test(word)) pending = true;
    else if (AFTER_AUTHOR.has(word) && authors.length > 0) {
      // `Hook.f.` is the son of `Hook.`.
      if (word !== 'al') authors.push(`+${authors.pop()}`);
      pending = false;
    } else if (AUTHOR.test(word)) {
      authors.push(surnameKey(word));
      pending = false;
    } else return undefined;
  }
  return pending ? undefined : { lower: lower.join(' '), rank, authors, years, specimen: '' };
}

/** What follows a word, punctuation included: `L.` is Linnaeus in `(L.) Mill.` and an initial in `L. Bolus`. */
function afterWord(tail: string, written: readonly string[], at: number): string {
  const end = written.slice(0, at + 1).reduce((from, word) => tail.indexOf(word, from) + word.length, 0);
  return tail.slice(end);
}

function isSpecimen(words: readonly string[]): boolean {
  const text = words.join(' ');
  return (
    /^genbank$/i.test(text) ||
    (SPECIMEN.test(text) &&
      words.some((word) => /\d/.test(word) && !YEAR.test(word)) &&
      !words.slice(1).some((word) => isEpithet(word) || word === 'x'))
  );
}

const BARE = { lower: '', rank: '', authors: [], years: [], specimen: '', unread: '' } as const;

export function parseScientificName(label: string): ScientificName {
  const bare = withoutMarks(label);
  const text = bare.length > LONGEST_NAME ? '' : bare.normalize('NFC').replaceAll('×', ' x ').trim();
  const { accession, genus, hybrid, epithet, tail = '' } = HEAD.exec(text)?.groups ?? {};
  if (!isEpithet(epithet)) return { ...BARE, species: nameKey(bare) };
  const species = nameKey(`${genus} ${hybrid ? 'x ' : ''}${epithet}`);
  if (PLACEHOLDER.test(species)) return { ...BARE, species: nameKey(bare) };
  if (tail === '' && !accession) return { ...BARE, species };
  const parts = readTail(tail.replace(CLASSIFICATION, '')) ?? { unread: nameKey(tail) };
  return { ...BARE, species, ...parts, ...(accession && { specimen: nameKey(accession) }) };
}

const abbreviates = (a: string, b: string): boolean => a.startsWith(b) || b.startsWith(a);

/** Why two names of one species may not be one taxon. A part that only one of them gives is no reason. */
export function differenceOf(a: ScientificName, b: ScientificName): string | undefined {
  const clash = (mine: readonly string[], theirs: readonly string[], same = Object.is): boolean =>
    mine.length > 0 && theirs.length > 0 && !mine.some((one) => theirs.some((other) => same(one, other)));
  if (a.unread !== b.unread) return 'the words after the binomial differ';
  if (a.lower !== b.lower || (a.rank && b.rank && a.rank !== b.rank)) return 'they differ below the species';
  if (a.specimen && b.specimen && a.specimen !== b.specimen) return 'the specimens differ';
  return clash(a.authors, b.authors, abbreviates) || clash(a.years, b.years) ? 'the authorities differ' : undefined;
}
