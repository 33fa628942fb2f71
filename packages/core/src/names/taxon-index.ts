import type { Place } from '../util/errors.js';
import { quoted } from '../util/words.js';
import { BinomialIndex, labelDifference, type BinomialMatch } from './binomial-index.js';
import { NameIndex } from './name-index.js';
import { Synonyms } from './synonyms.js';

export interface TaxonMatch extends BinomialMatch {
  /** Whether no spelling of the whole name fitted. */
  readonly onBinomial?: boolean;
}

/** Names of taxa. Unlike those of areas, they are also found by their binomial, when no spelling fits. */
export class TaxonIndex {
  private readonly spellings: NameIndex;
  private readonly binomials: BinomialIndex;

  /** With `synonymsFirst`, a synonym outranks a name's own spelling. */
  constructor(
    names: Iterable<string>,
    private readonly synonyms = new Synonyms(),
    private readonly synonymsFirst = false,
  ) {
    this.spellings = new NameIndex(names, synonyms);
    this.binomials = new BinomialIndex(this.spellings.names);
  }

  get names(): readonly string[] {
    return this.spellings.names;
  }

  add(name: string): number {
    return this.spellings.add(name);
  }

  has(name: string): boolean {
    return this.spellings.has(name) || this.onBinomial(name).index >= 0;
  }

  /** The index of the name, or -1. */
  find(name: string, place?: Place): number {
    return this.match(name, place).index;
  }

  /** The same, with no regard to binomials. */
  findSpelling(name: string, place?: Place): number {
    const target = this.synonymsFirst ? this.synonyms.targetOf(name) : undefined;
    return this.spellings.find(target !== undefined && this.spellings.has(target) ? target : name, place);
  }

  /** Matches the names of one file. Those that would meet in one taxon, but differ from each other, are refused. */
  matchAll(names: readonly string[], place?: Place): TaxonMatch[] {
    const matches = names.map((name) => this.match(name, place));
    const claims = new Map<number, Set<string>>();
    for (const { index, onBinomial } of matches) if (onBinomial) claims.set(index, new Set());
    names.forEach((name, at) => {
      if (this.synonyms.targetOf(name) === undefined) claims.get(matches[at].index)?.add(name);
    });
    const doubts = new Map([...claims].map(([index, claimants]) => [index, this.clashAmong([...claimants], index)]));
    return matches.map((match, at) => {
      const doubt = match.onBinomial && claims.get(match.index)?.has(names[at]) && doubts.get(match.index);
      return doubt ? { index: -1, doubt } : match;
    });
  }

  private clashAmong(claimants: readonly string[], index: number): string | undefined {
    const { parse } = this.binomials;
    for (let second = 1; second < claimants.length; second++) {
      for (let first = 0; first < second; first++) {
        const [a, b] = [claimants[first], claimants[second]];
        const difference = parse(a).species === parse(b).species && labelDifference(a, b, parse);
        if (difference) return `${quoted(a)} and ${quoted(b)} both fit ${quoted(this.names[index])}, but ${difference}`;
      }
    }
    return undefined;
  }

  private match(name: string, place?: Place): TaxonMatch {
    const index = this.findSpelling(name, place);
    return index >= 0 ? { index } : this.onBinomial(name);
  }

  private onBinomial(name: string): TaxonMatch {
    let doubt: string | undefined;
    for (const tier of this.synonyms.namesOfTaxon(name)) {
      const matches = tier.map((form) => this.binomials.match(form));
      const found = [...new Set(matches.map(({ index }) => index))].filter((index) => index >= 0);
      if (found.length === 1) return { index: found[0], onBinomial: true };
      const [first, second] = found.map((index) => quoted(this.names[index]));
      if (second) return { index: -1, doubt: `${quoted(name)} could be ${first} or ${second}` };
      doubt ??= matches.find((match) => match.doubt)?.doubt;
    }
    return { index: -1, doubt };
  }
}
