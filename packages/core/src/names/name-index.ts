import { InputError, type Place } from '../util/errors.js';
import { Grouping, NONE } from './grouping.js';
import { asRColumn, nameKey } from './key.js';
import { Synonyms } from './synonyms.js';

/** Numbers names, and finds them again in other spellings. An exact spelling always wins, so no two are merged. */
export class NameIndex {
  private readonly list: string[] = [];
  private readonly exact = new Map<string, number>();
  private readonly byKey = new Grouping(this.list, nameKey);
  private readonly byRColumn = new Grouping(this.list, (name) => nameKey(asRColumn(name)));

  constructor(
    names: Iterable<string> = [],
    private readonly synonyms = new Synonyms(),
  ) {
    for (const name of names) this.add(name);
  }

  get names(): readonly string[] {
    return this.list;
  }

  /** The index of exactly this spelling, which is added if it is new. */
  add(name: string): number {
    let index = this.exact.get(name);
    if (index === undefined) this.exact.set(name, (index = this.list.push(name) - 1));
    return index;
  }

  has(name: string): boolean {
    return this.candidates(name).length > 0;
  }

  /** The index of the name, or -1. A spelling that fits several names is an error. */
  find(name: string, place?: Place): number {
    const exact = this.exact.get(name);
    if (exact !== undefined) return exact;
    const found = this.candidates(name);
    if (found.length < 2) return found[0] ?? -1;
    const [first, second] = found.map((index) => this.list[index]);
    throw new InputError(`"${name}" could be "${first}" or "${second}". Spell it exactly as one of them.`, place);
  }

  private candidates(name: string): readonly number[] {
    const own = this.spellings(name);
    if (own.length > 0) return own;
    const target = this.synonyms.targetOf(name) ?? name;
    const renamed = target === name ? NONE : this.spellings(target);
    if (renamed.length > 0) return renamed;
    return [...new Set(this.synonyms.sourcesOf(target).flatMap((source) => this.spellings(source)))];
  }

  private spellings(name: string): readonly number[] {
    const exact = this.exact.get(name);
    if (exact !== undefined) return [exact];
    const key = nameKey(name);
    const loose = this.byKey.get(key);
    const fromR = loose.length === 0 && /\.|^X[\d.]/.test(name) && asRColumn(name) === name;
    return fromR ? this.byRColumn.get(key) : loose;
  }
}
