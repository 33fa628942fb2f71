import { NameIndex } from '@splitdiv/core/internal/names';
import { InputError, listNames, quoted } from '@splitdiv/core/internal/util';
import type { Reading } from '../reading/reading.js';
import type { Records } from '../records/records.js';
import type { Known } from '../tables/columns.js';

/** The areas of a run. The geometry or else the costs name them first, and the other inputs are matched to those. */
export class Areas extends NameIndex {
  constructor(
    listed: Iterable<string>,
    private readonly reading: Reading,
  ) {
    super(listed, reading.synonyms);
  }

  /** The index of each area of the occurrences. Those that are new are added. */
  admit({ areas: { names }, namesApart, file }: Records): number[] {
    const before = this.names.length;
    const indices = names.map((name) => {
      const found = namesApart && before === 0 ? -1 : this.find(name, { file });
      return found >= 0 ? found : this.add(name);
    });
    const firstName = new Map<number, string>();
    const doubled = names.flatMap((name, at) => {
      const other = firstName.get(indices[at]);
      if (other === undefined) firstName.set(indices[at], name);
      return other === undefined ? [] : [other, name];
    });
    if (doubled.length > 0 && namesApart) {
      const cause = `${quoted(doubled[0])} and ${quoted(doubled[1])} both match one area of the other inputs.`;
      throw new InputError(`${cause} Give each area its own name in every file.`, { file });
    }
    if (doubled.length > 0) {
      this.reading.warn(
        `${file}: names that differ only in spelling were read as one area: ${listNames([...new Set(doubled)])}. Listing both in --costs keeps them apart.`,
      );
    }
    return indices;
  }

  /**
   * Checks the names in a table of borders. One that is `listed` in the areas table is an area that holds nothing.
   * With `open`, any other lies outside: it cannot be chosen, and a border with it is an exposed edge.
   */
  async admitNeighbours(names: readonly string[], listed: Known, file: string, open: boolean): Promise<void> {
    const areAllNew = !names.some((name) => this.has(name));
    if (open) for (const name of names) if (!this.has(name) && listed.has(name)) this.add(name);
    const unmatched = names.filter((name) => !this.has(name));
    if (unmatched.length === 0) return;
    const fatal = !open || areAllNew;
    const outcome =
      fatal || this.reading.options.strict
        ? ''
        : ', taken for the outside, which cannot be chosen (list an area with no taxa in --costs)';
    const cause = `the other inputs lack ${unmatched.length} of its ${names.length} areas${outcome}`;
    await this.reading.reportUnmatched({ file, names: unmatched, known: [...this.names] }, cause, fatal);
  }
}
