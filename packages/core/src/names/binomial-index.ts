import { quoted } from '../util/words.js';
import { Grouping } from './grouping.js';
import { nameKey } from './key.js';
import {
  differenceOf,
  homonymRemark,
  ottId,
  parseScientificName,
  withoutMarks,
  type ScientificName,
} from './scientific-name.js';

export interface BinomialMatch {
  /** -1 without a match. */
  readonly index: number;
  /** Why a name of the same species was not taken, as a sentence without its full stop. */
  readonly doubt?: string;
}

/** Among more names of one species, such as strains, a search through all would make matching quadratic. */
const MOST_COMPARED = 100;

const unmarkedKey = (name: string): string => nameKey(withoutMarks(name));

/** Why two labels of one species may not be one taxon. */
export function labelDifference(a: string, b: string, parse = parseScientificName): string | undefined {
  const differIn = (partOf: (label: string) => string | undefined): boolean => {
    const [first, second] = [partOf(a), partOf(b)];
    return first !== undefined && second !== undefined && first !== second;
  };
  if (differIn(ottId)) return 'their Open Tree ids differ';
  if (differIn(homonymRemark)) return 'Open Tree marks them as homonyms';
  const difference = differenceOf(parse(a), parse(b));
  return difference && unmarkedKey(a) !== unmarkedKey(b) ? difference : undefined;
}

/** Some trees name a species' one tip `Aus bus bus`. Any other subspecies may stand for a species of its own. */
const isOnlyNominate = (sought: ScientificName, tip: ScientificName): boolean =>
  sought.lower === '' && sought.species.endsWith(` ${tip.lower}`) && !differenceOf(sought, { ...tip, lower: '' });

/** Finds the one name of a growing list that differs from another only in what is written around the taxon's name. */
export class BinomialIndex {
  private readonly parsed = new Map<string, ScientificName>();
  private readonly unmarked: Grouping;
  private readonly bySpecies: Grouping;

  constructor(readonly names: readonly string[]) {
    this.unmarked = new Grouping(names, unmarkedKey);
    this.bySpecies = new Grouping(names, (name) => this.parse(name).species);
  }

  readonly parse = (name: string): ScientificName => {
    let parts = this.parsed.get(name);
    if (!parts) this.parsed.set(name, (parts = parseScientificName(name)));
    return parts;
  };

  match(name: string): BinomialMatch {
    const alike = this.unmarked.get(unmarkedKey(name));
    // Headers and ids are tried as taxa too. One word has no binomial, and parsing every name for it would be slow.
    const kin = alike.length > 0 || /^[a-z\d]*$/i.test(name) ? alike : this.bySpecies.get(this.parse(name).species);
    if (kin.length === 0) return { index: -1 };
    if (kin.length > MOST_COMPARED) return this.ambiguous(name, kin);
    if (kin.length === 1 && isOnlyNominate(this.parse(name), this.parse(this.names[kin[0]]))) return { index: kin[0] };
    const differences = kin.map((at) => labelDifference(name, this.names[at], this.parse));
    const fitting = kin.filter((_, at) => differences[at] === undefined);
    if (fitting.length > 1) return this.ambiguous(name, fitting);
    if (fitting.length === 0)
      return { index: -1, doubt: `${quoted(name)} is not read as ${quoted(this.names[kin[0]])}: ${differences[0]}` };
    const [index] = fitting;
    if (kin.length === 1 || alike.length > 0) return { index };
    // `Aus bus` is no nearer to `Aus bus AB12` than to `Aus bus 2`, though only the first can be read.
    const [own, found] = [this.parse(name), this.parse(this.names[index])];
    const saysMore = (found.specimen && !own.specimen) || (found.authors.length > 0 && own.authors.length === 0);
    const rivals = kin.filter((at) => this.parse(this.names[at]).lower === own.lower);
    return saysMore && rivals.length > 1 ? this.ambiguous(name, rivals) : { index };
  }

  /** The listed names with the same epithets, whatever their authors. */
  namesakesOf(name: string): string[] {
    const { species, lower, unread } = this.parse(name);
    const kin = this.bySpecies.get(species).map((at) => this.names[at]);
    return kin.filter((other) => this.parse(other).lower === lower && this.parse(other).unread === unread);
  }

  private ambiguous(name: string, [first, second]: readonly number[]): BinomialMatch {
    return {
      index: -1,
      doubt: `${quoted(name)} could be ${quoted(this.names[first])} or ${quoted(this.names[second])}`,
    };
  }
}
