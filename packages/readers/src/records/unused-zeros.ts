import { counted, quoted } from '@splitdiv/core/internal/util';
import type { InputLog } from '../files/input-log.js';
import { filledColumns, holdsRowNumbers } from '../tables/columns.js';
import { headerKey, isMetadata } from '../tables/headers.js';
import { isMissing, isNought, looksLikeAmount } from '../tables/numbers.js';
import type { Table } from '../tables/table.js';
import { namesCovariate } from '../tables/vocabulary.js';

const MOST_DESCRIBED = 5;
const PRESENT = /^(presen(t|ce)|extant|detected|observed|seen|p$)/i;
const ABSENT =
  /^(absence|(possibly |locally |regionally )?(extinct|extirpated)|fossil|(not|un)[ _-]?(detected|observed|seen|found)|a$)/i;
/** Flags of eBird, GBIF and IUCN that describe a record, and say nothing of presence. */
const BOOKKEEPING = /^(allspeciesreported|hasmedia|reviewed|hascoordinate|hasgeospatialissues?|repatriated|datasens)$/;

function couldMarkAbsence(table: Table, at: number): boolean {
  const header = table.header[at];
  if (table.roles.has(at) || isMetadata(header) || namesCovariate(header) || holdsRowNumbers(table, at)) return false;
  if (BOOKKEEPING.test(headerKey(header))) return false;
  const cells = table.sample.map(({ cells }) => cells[at]);
  const isStatus = (cell: string): boolean =>
    cell.length > 1 && (PRESENT.test(cell) || ABSENT.test(cell) || /^absent$/i.test(cell));
  return cells.every(looksLikeAmount) || cells.every((cell) => /^[pa]?$/i.test(cell)) || cells.some(isStatus);
}

/** Watches the columns with no role for zeros, FALSE and the like in the records that count as presences. */
export class UnusedZeros {
  private readonly columns: { at: number; zeros: number; line: number; varies: boolean }[];

  /** `settled` is for a table that says elsewhere which records are absences. */
  constructor(
    private readonly table: Table,
    settled: boolean,
  ) {
    const watched = settled ? [] : filledColumns(table).filter((at) => couldMarkAbsence(table, at));
    this.columns = watched.map((at) => ({ at, zeros: 0, line: 0, varies: false }));
  }

  see(cells: readonly string[], line: number): void {
    for (const column of this.columns) {
      const cell = cells[column.at];
      if (!isNought(cell) && !ABSENT.test(cell)) column.varies ||= !isMissing(cell);
      else if (column.zeros++ === 0) column.line = line;
    }
  }

  report(log: InputLog): void {
    const { name, header } = this.table;
    const doubtful = this.columns.filter(({ zeros, varies }) => zeros > 0 && varies);
    if (doubtful.length === 0) return;
    const findings = doubtful
      .slice(0, MOST_DESCRIBED)
      .map(({ at, zeros, line }) => `${quoted(header[at])} in ${counted(zeros, 'record')} from line ${line}`);
    const more = doubtful.length > MOST_DESCRIBED ? ` and ${doubtful.length - MOST_DESCRIBED} more` : '';
    log.warnings.push(
      `${name}: records count as presences although an unused column has 0, FALSE or a word for absence: ${findings.join(', ')}${more}. ` +
        'If that marks an absence, name the column with --amount-column or --where; if not, with --ignore-column.',
    );
  }
}
