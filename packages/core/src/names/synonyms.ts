import { BinomialIndex } from './binomial-index.js';
import { nameKey } from './key.js';

/** Pairs of names that mean the same: `from` is to be read as `to`. */
export class Synonyms {
  private readonly exact = new Map<string, string>();
  private readonly targets = new Map<string, string>();
  private readonly sources = new Map<string, string[]>();
  private binomials?: { readonly from: BinomialIndex; readonly to: BinomialIndex };

  constructor(pairs: Iterable<readonly [from: string, to: string]> = []) {
    for (const [from, to] of pairs) {
      this.exact.set(from, to);
      this.targets.set(nameKey(from), to);
      const others = this.sources.get(nameKey(to));
      if (others) others.push(from);
      else this.sources.set(nameKey(to), [from]);
    }
  }

  get pairs(): [from: string, to: string][] {
    return [...this.exact];
  }

  targetOf(name: string): string | undefined {
    return this.exact.size === 0 ? undefined : (this.exact.get(name) ?? this.targets.get(nameKey(name)));
  }

  sourcesOf(name: string): readonly string[] {
    return (this.exact.size > 0 && this.sources.get(nameKey(name))) || [];
  }

  /** The names that a taxon may go by, in tiers from the best down. The table too is matched on the binomial. */
  namesOfTaxon(name: string): readonly (readonly string[])[] {
    if (this.exact.size === 0) return [[name]];
    const { from, to } = (this.binomials ??= {
      from: new BinomialIndex([...this.exact.keys()]),
      to: new BinomialIndex([...new Set(this.exact.values())]),
    });
    // A binomial that the table gives to two taxa, under two authors, stands for neither.
    const isShared = (source: string, target: string): boolean =>
      from.namesakesOf(source).some((other) => nameKey(this.exact.get(other) ?? '') !== nameKey(target));
    const synonymsOf = (target: string): string[] =>
      this.sourcesOf(target).filter((source) => !isShared(source, target));
    const stated = this.targetOf(name);
    if (stated !== undefined) return [[stated], isShared(name, stated) ? [] : [name], synonymsOf(stated)];
    const implied = this.exact.get(from.names[from.match(name).index]);
    if (implied !== undefined) return [[name, implied], synonymsOf(implied)];
    return [[name], synonymsOf(to.names[to.match(name).index] ?? name)];
  }
}
