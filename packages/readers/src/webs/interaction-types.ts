import { interactionOf, type Interaction, type InteractionKind } from '@splitdiv/core/internal/diversity';
import { counted, InputError, nameSome, quoted } from '@splitdiv/core/internal/util';
import { markOnceMisread } from '../files/input-log.js';
import type { Reading } from '../reading/reading.js';
import { findColumn } from '../tables/headers.js';
import type { Table } from '../tables/table.js';
import type { WebRole } from './links.js';

const TYPE_HEADERS =
  'interactiontypename interactiontype interaction linktype relation relationship type interactiontypeid'.split(' ');

/** The column that says how two taxa interact, and the terms in it. */
export interface Types {
  readonly column: number;
  readonly terms: readonly string[];
}

/** Its header marks the column, or else its verbs do. */
export function findTypes(table: Table): Types | undefined {
  const hasVerbs = (at: number): boolean =>
    table.sample.filter(({ cells }) => interactionOf(cells[at])?.dependant).length * 2 > table.sample.length;
  const headed = TYPE_HEADERS.map((word) => findColumn(table.header, [word])).filter((at) => at >= 0);
  for (const column of [...headed, ...[...table.header.keys()].filter(hasVerbs)]) {
    const terms = new Set(interactionOf(table.header[column])?.dependant ? [table.header[column]] : []);
    table.eachRow((cells) => void terms.add(cells[column]));
    if ([...terms].some(interactionOf)) return { column, terms: [...terms] };
  }
  return undefined;
}

/** What becomes of a row that was read as the first taxon depending on the second. */
export type Treatment = 'kept' | 'turned' | 'both ways' | 'left out' | 'undirected' | 'unknown';

export interface Sides {
  /** Whether the first taxon is the subject of the verbs; absent when nothing says which is. */
  readonly subjectFirst?: boolean;
  /** Whether headers or options say who depends on whom. */
  readonly stated: boolean;
  /** Whether the columns are GloBI's source and target, in which only the type gives a row any meaning. */
  readonly neutral: boolean;
}

const KINDS: Readonly<Record<WebRole, readonly InteractionKind[]>> = {
  foodWeb: ['meal'],
  mutualism: ['mutual', 'reliance'],
};

/** Decides on each row by its interaction type, and counts what it did. */
export class TypedRows {
  private readonly counts = new Map<string, number>();
  private readonly treatments: ReadonlyMap<string, Treatment>;

  constructor(
    terms: readonly string[],
    private readonly role: WebRole,
    private readonly sides: Sides,
    private readonly file: string,
  ) {
    const verbs = terms.flatMap((term) => interactionOf(term) ?? []).filter(({ dependant }) => dependant);
    this.treatments = new Map(terms.map((term) => [term, this.treatmentOf(term, verbs)]));
  }

  treat(term: string): Treatment {
    this.counts.set(term, (this.counts.get(term) ?? 0) + 1);
    return this.treatments.get(term) ?? 'unknown';
  }

  report(reading: Reading): void {
    const { file, role } = this;
    const [turned, both, dropped, undirected, unknown] = (
      ['turned', 'both ways', 'left out', 'undirected', 'unknown'] as const
    ).map((one) => this.rowsThatAre(one));
    const wanted = role === 'foodWeb' ? 'feeding' : 'partnership';
    if (dropped && [...this.counts.keys()].every((term) => this.treatments.get(term) === 'left out')) {
      const other = role === 'foodWeb' ? '--mutualism' : '--food-web';
      throw new InputError(
        `it has only ${dropped}, and none is ${wanted}. Give it as ${other}, or remove the column of types.`,
        { file },
      );
    }
    if (turned || both || dropped || undirected) markOnceMisread(reading.log, file);
    if (turned && this.sides.stated && !this.sides.neutral)
      reading.warn(`${file}: turned round ${turned} whose type contradicts the columns. Check which way each runs.`);
    else if (turned) reading.note(`${file}: turned round ${turned}.`);
    if (both) reading.note(`${file}: the two taxa depend on each other in ${both}.`);
    if (dropped)
      reading.warn(
        `${file}: left out ${dropped} whose type is not ${wanted}. To count a row, change its type to "${role === 'foodWeb' ? 'eats' : 'mutualistOf'}".`,
      );
    if (undirected)
      reading.warn(
        `${file}: left out ${undirected} whose type has no direction. Write a verb, such as "${role === 'foodWeb' ? 'eats' : 'hasHost'}".`,
      );
    if (unknown) reading.warn(`${file}: kept ${unknown} whose type is not known. Remove any that is not ${wanted}.`);
  }

  /** `3 rows ("eatenBy" 2, "hasParasite" 1)`, or nothing. */
  private rowsThatAre(treatment: Treatment): string {
    const own = [...this.counts].filter(([term]) => this.treatments.get(term) === treatment);
    const total = own.reduce((sum, [, count]) => sum + count, 0);
    const each = own.map(([term, count]) => `${term === '' ? 'blank' : quoted(term)} ${count}`);
    return total === 0 ? '' : `${counted(total, 'row')} (${nameSome(each)})`;
  }

  private treatmentOf(term: string, verbs: readonly Interaction[]): Treatment {
    const { subjectFirst, stated, neutral } = this.sides;
    const interaction = interactionOf(term);
    if (!interaction) return stated && !neutral ? 'unknown' : 'left out';
    const { kind, dependant } = interaction;
    if (!KINDS[this.role].includes(kind)) return 'left out';
    if (kind === 'mutual' && !stated) return 'both ways';
    // Either partner may be the one that the user means to depend on the other.
    if (kind === 'mutual') {
      const hasActiveVoice = verbs.some((verb) => verb.kind === 'mutual' && verb.dependant === 'subject');
      return neutral && hasActiveVoice && dependant === 'object' ? 'turned' : 'kept';
    }
    if (dependant !== undefined && subjectFirst !== undefined)
      return (dependant === 'subject') === subjectFirst ? 'kept' : 'turned';
    if (stated) return 'kept';
    if (subjectFirst !== undefined && verbs.length > 0) return 'undirected';
    const cause = `the type ${quoted(term)} does not say which taxon depends on which.`;
    throw new InputError(`${cause} Set --predator-column and --prey-column.`, { file: this.file });
  }
}
