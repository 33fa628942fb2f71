import { TaxonIndex } from '@splitdiv/core/internal/names';
import { counted, countTaxa, listNames, marksAt, quoted, type Lists, type Place } from '@splitdiv/core/internal/util';
import type { Reading } from '../reading/reading.js';
import { doubtsAbout, noteBinomials, warnOfTwins } from './matches.js';

/** The taxa of a run: those of the tree, network or alignment, then those that only a table names. */
export class Taxa {
  /** How many of them the tree, network or alignment has; 0 under richness. */
  readonly measured: number;
  private readonly index: TaxonIndex;
  private free?: TaxonIndex;
  /** Why a name was not matched on its binomial. */
  private readonly doubts = new Map<string, string>();

  /** A synonym outranks a name's own spelling, unless the names to be found are those of a result. */
  constructor(
    measured: readonly string[],
    private readonly reading: Reading,
    { synonymsFirst = true } = {},
  ) {
    this.measured = measured.length;
    this.index = new TaxonIndex(measured, reading.synonyms, synonymsFirst);
  }

  get names(): readonly string[] {
    return this.index.names;
  }

  /** The free food that is no taxon of the run. Other inputs may still name it. */
  get freeFood(): readonly string[] {
    return this.free?.names ?? [];
  }

  set freeFood(names: readonly string[]) {
    this.free = new TaxonIndex(names, this.reading.synonyms);
  }

  isFreeFood(name: string): boolean {
    return this.free !== undefined && this.free.has(name) && !this.index.has(name);
  }

  has(name: string): boolean {
    return this.index.has(name) || this.isFreeFood(name);
  }

  /** Whether it is a taxon's whole name, and not only its binomial. */
  hasSpelling(name: string): boolean {
    return [this.index, this.free].some((index) => index !== undefined && index.findSpelling(name) >= 0);
  }

  /** The index of a taxon, or -1. */
  find(name: string, place?: Place): number {
    return this.index.find(name, place);
  }

  /** What `findAll` would give, with nothing noted. */
  peek(names: readonly string[], file: string): number[] {
    return this.index.matchAll(names, { file }).map(({ index }) => index);
  }

  /** The index of each of a file's names, or -1, with a note on those that only their binomial matched. */
  findAll(names: readonly string[], file: string): number[] {
    return this.lookUp(names, file).indices;
  }

  /** Sentences on why some of these names were not matched on their binomial, each followed by a space. */
  whyUnmatched(names: readonly string[]): string {
    return doubtsAbout(names.flatMap((name) => this.doubts.get(name) ?? []));
  }

  /**
   * The index of each of a file's distinct names. Those that the tree lacks become further taxa, with a warning.
   * More than the share `tolerated` of them is an error. `apart` keeps similar new names apart, as in a matrix header.
   */
  async admit(names: readonly string[], file: string, { tolerated = 0.5, apart = false } = {}): Promise<number[]> {
    const { synonyms, options } = this.reading;
    const before = this.names.length;
    const { indices: found, onBinomial } = this.lookUp(names, file);
    const indices = names.map((name, at) => {
      if (found[at] >= 0) return found[at];
      const respelt = apart && before === 0 ? -1 : this.index.findSpelling(name, { file });
      return respelt >= 0 ? respelt : this.index.add(synonyms.targetOf(name) ?? name);
    });
    this.noteSpellings(names, indices, onBinomial, file);
    this.warnOfMerges(names, indices, file);
    if (this.measured === 0) warnOfTwins(this.names.slice(before), file, this.reading);
    const unmatched = names.filter((_, at) => indices[at] >= this.measured);
    if (this.measured === 0 || unmatched.length === 0) return indices;
    const fatal = unmatched.length > tolerated * names.length;
    const outcome = fatal || options.strict ? '' : ', and no diversity is counted for them';
    const cause = `the tree lacks ${unmatched.length} of its ${names.length} taxa${outcome}`;
    await this.reportUnmatched({ file, names: unmatched, known: this.names.slice(0, this.measured) }, cause, fatal);
    return indices;
  }

  /** The index of each name, or -1, with a warning, for a name that is no taxon of the run. */
  async match(names: readonly string[], file: string): Promise<number[]> {
    const { indices, onBinomial } = this.lookUp(names, file);
    if (onBinomial.size > 0) this.warnOfMerges(names, indices, file);
    const unmatched = this.withoutFreeFood([...new Set(names.filter((_, at) => indices[at] < 0))], file);
    if (unmatched.length === 0) return indices;
    const cause = `no taxon of the other inputs matches ${counted(unmatched.length, 'name')}`;
    const fatal = indices.every((index) => index < 0);
    await this.reportUnmatched({ file, names: unmatched, known: this.names }, cause, fatal);
    return indices;
  }

  /** Warns of the taxa that count towards the diversity and that no `place`, such as an area, holds. */
  warnOfAbsent({ items }: Lists, place: string, file: string): void {
    const present = marksAt(items, this.names.length);
    const absent = this.names.filter((_, taxon) => !present[taxon] && (taxon < this.measured || this.measured === 0));
    if (absent.length === 0) return;
    const cause = `the total leaves out ${countTaxa(absent.length)} found in no ${place}`;
    this.reading.warn(`${file}: ${cause}: ${listNames(absent)}.`);
  }

  /** The names that are not free food, with a note on the rest. */
  withoutFreeFood(names: readonly string[], file: string): readonly string[] {
    const free = new Set(names.filter((name) => this.isFreeFood(name)));
    if (free.size > 0) this.reading.note(`${file}: passed over the free food ${listNames([...free])}.`);
    return names.filter((name) => !free.has(name));
  }

  private lookUp(names: readonly string[], file: string): { indices: number[]; onBinomial: Map<string, string> } {
    const onBinomial = new Map<string, string>();
    const indices = this.index.matchAll(names, { file }).map((match, at) => {
      if (match.onBinomial) onBinomial.set(names[at], this.names[match.index]);
      if (match.doubt) this.doubts.set(names[at], match.doubt);
      return match.index;
    });
    noteBinomials(onBinomial, file, this.reading);
    return { indices, onBinomial };
  }

  private async reportUnmatched(mismatch: Reading['unmatched'][number], cause: string, fatal: boolean): Promise<void> {
    const why = this.whyUnmatched(mismatch.names);
    await this.reading.reportUnmatched(mismatch, cause, fatal, `${why}Correct the names`);
    if (why) this.reading.warn(`${mismatch.file}: ${why}Say what is meant with --rename.`);
  }

  private noteSpellings(
    names: readonly string[],
    indices: readonly number[],
    onBinomial: ReadonlyMap<string, string>,
    file: string,
  ): void {
    const respelt = names.filter((name, at) => name !== this.names[indices[at]] && !onBinomial.has(name));
    if (respelt.length === 0) return;
    const example = `${quoted(respelt[0])} as ${quoted(this.names[indices[names.indexOf(respelt[0])]])}`;
    this.reading.note(`${file}: read ${counted(respelt.length, 'name')} in another spelling, such as ${example}.`);
  }

  private warnOfMerges(names: readonly string[], indices: readonly number[], file: string): void {
    const { reading } = this;
    const taxonOf = new Map(names.map((name, at) => [name, indices[at]]));
    const unrenamed = [...taxonOf].filter(([name, taxon]) => taxon >= 0 && !reading.synonyms.targetOf(name));
    const counts = new Int32Array(this.names.length);
    for (const [, taxon] of unrenamed) counts[taxon]++;
    const doubled = unrenamed.filter(([, taxon]) => counts[taxon] > 1).sort((a, b) => a[1] - b[1]);
    if (doubled.length === 0) return;
    reading.warn(
      `${file}: names that differ only in spelling were read as one taxon: ${listNames(doubled.map(([name]) => name))}.`,
    );
  }
}
