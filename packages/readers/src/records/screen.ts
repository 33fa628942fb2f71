import { InputError, listNames, quoted } from '@splitdiv/core/internal/util';
import { markOnceMisread, type InputLog } from '../files/input-log.js';
import { DOUBTFUL_KINDS } from '../options/options.js';
import type { ReadingPlan } from '../options/plan.js';
import { namedColumn } from '../tables/columns.js';
import { findColumn, isTotal } from '../tables/headers.js';
import { isMissing, isNought, looksLikeAmount } from '../tables/numbers.js';
import { detached, scanRows, type Table } from '../tables/table.js';
import { MARKED_ABSENT, NO_AMOUNT, type LeftOut } from './left-out.js';
import { STANDARDS, type Standard, type StandardColumn, type Verdict } from './standards.js';

export type ScreenOptions = Pick<ReadingPlan, 'amountColumn' | 'keepRecords'>;

/** By column, the different cells that it holds. */
export type Codes = ReadonlyMap<number, ReadonlySet<string>>;

interface Found extends StandardColumn {
  readonly at: number;
  /** Whether 0 or FALSE is an absence. */
  readonly tellsAbsence: boolean;
  /** Whether `where` asks for its values. Those are wanted, whatever the standard says, unless they are absences. */
  readonly isSelected: boolean;
  readonly seen: Map<string, Verdict>;
}

function statedVerdict({ verdicts = {} }: StandardColumn, cell: string): Verdict | undefined {
  const text = cell.normalize('NFKC').toLowerCase();
  const key = /^\d/.test(text) ? String(Number(text.replace(',', '.'))) : text.replace(/[\s_()-]/g, '');
  return Object.hasOwn(verdicts, key) ? verdicts[key] : undefined;
}

function verdictOn(column: Found, cell: string): Verdict {
  let verdict = column.seen.get(cell);
  if (verdict === undefined) {
    const saysNone = column.tellsAbsence && isNought(cell);
    column.seen.set(detached(cell), (verdict = statedVerdict(column, cell) ?? (saysNone ? 'absent' : 'present')));
  }
  return verdict;
}

/** The values of each column that may hold a standard's codes, for a table that is not held. */
export async function codesIn(table: Table): Promise<Codes> {
  const columns = STANDARDS.filter(({ confirmedBy }) => confirmedBy).map(({ columns: [first] }) =>
    findColumn(table.header, first.headers),
  );
  const codes = new Map(columns.filter((at) => at >= 0).map((at) => [at, new Set<string>()]));
  if (codes.size === 0) return codes;
  await scanRows(table, (row) => {
    for (const [at, cells] of codes) if (!cells.has(row[at]) && !isTotal(row[0])) cells.add(detached(row[at]));
  });
  return codes;
}

/** Whether a column with a common header, such as `presence`, holds a standard's codes and not amounts. */
function holdsCodes(
  table: Table,
  { name, confirmedBy = [] }: Standard,
  column: Found,
  log: InputLog,
  codes?: Codes,
): boolean {
  const signs = confirmedBy.filter((header) => findColumn(table.header, [header]) >= 0).length;
  const cells = new Set(codes?.get(column.at));
  const isStray = (cell: string): boolean => !isMissing(cell) && statedVerdict(column, cell) === undefined;
  if (!codes) table.eachRow((row) => void (isTotal(row[0]) || cells.add(row[column.at])));
  const header = table.header[column.at];
  const strays = [...cells].filter(isStray);
  // With two signs, a stray 0 or an unknown code does not make the column one of amounts.
  const areCodes = strays.length === 0 || signs > 1;
  const unknown = strays.filter((cell) => !isNought(cell));
  const hasCodes = [...cells].some((cell) => !/^(absent|present)$/.test(verdictOn(column, cell)));
  if (signs > 0 && (areCodes ? unknown.length > 0 : hasCodes)) {
    const outcome = areCodes ? 'Those records count as presences' : 'So none of its values was read as a code';
    log.warnings.push(
      `${table.name}: ${quoted(header)} holds ${listNames(areCodes ? unknown : strays)}, which ${name} do not use. ${outcome}. Correct them, or choose rows with --where.`,
    );
  }
  if (!areCodes || signs > 0) return areCodes;
  const doubtful = [...cells].filter((cell) => verdictOn(column, cell) !== 'present');
  if (doubtful.some((cell) => /^\d/.test(cell)))
    log.warnings.push(
      `${table.name}: ${quoted(header)} was read as the codes of ${name}. If it holds amounts, set --amount-column ${header}.`,
    );
  return doubtful.length > 0;
}

function columnsOf(table: Table, standard: Standard, amounts: number, log: InputLog, codes?: Codes): Found[] {
  const columns = standard.columns.map((column, place) => {
    const at = findColumn(table.header, column.headers);
    const tellsAbsence = column.holds === 'code' ? place === 0 : column.holds !== 'text';
    return { ...column, at, tellsAbsence, isSelected: table.roles.get(at) === 'selection', seen: new Map() };
  });
  const [first] = columns;
  if (standard.confirmedBy && (first.at < 0 || first.at === amounts || !holdsCodes(table, standard, first, log, codes)))
    return [];
  return columns.filter(({ at }) => at >= 0);
}

/** Applies the record standards whose columns a table has. */
export class RecordScreen {
  /** Whether a column says of each record if the taxon was found. */
  readonly statesPresence: boolean;
  /** Whether the table follows a standard, under which a record with a blank count is a presence. */
  readonly applies: boolean;
  /** Columns of codes and statuses, which may look like amounts. */
  readonly noAmounts: readonly number[];
  private readonly judged: readonly Found[];
  private readonly kept: ReadonlySet<string>;
  private readonly warned = new Set<Found>();

  constructor(
    private readonly table: Table,
    options: ScreenOptions,
    private readonly leftOut: LeftOut,
    private readonly log: InputLog,
    codes?: Codes,
  ) {
    const amounts = options.amountColumn === undefined ? -1 : namedColumn(table, options.amountColumn);
    const columns = STANDARDS.flatMap((standard) => {
      const found = columnsOf(table, standard, amounts, log, codes);
      const headers = listNames(found.map(({ at }) => table.header[at]));
      if (found.length > 0) log.notes.push(`${table.name}: read ${headers} by the standard of ${standard.name}.`);
      return found;
    });
    this.kept = new Set(options.keepRecords);
    this.applies = columns.length > 0;
    this.statesPresence = columns.some(({ holds }) => holds === 'status' || holds === 'code');
    this.noAmounts = columns.filter(({ holds }) => holds !== 'count').map(({ at }) => at);
    if (columns.some(({ holds }) => holds === 'code')) markOnceMisread(log, table.name);
    this.judged = columns.filter(({ tellsAbsence, verdicts, isSelected }) => tellsAbsence || (verdicts && !isSelected));
    for (const { at } of this.judged) table.roles.set(at, 'record status');
    if (this.kept.size > 0 && !this.applies) {
      const cause = '--keep-records has no effect: no column follows a record standard. Leave it out.';
      throw new InputError(cause, { file: table.name });
    }
  }

  /** Once a column, since free text could bring thousands. */
  private warnOfUnknownStatus(column: Found, cell: string, line: number): void {
    if (column.seen.has(cell) || this.warned.has(column)) return;
    if (isMissing(cell) || isNought(cell) || looksLikeAmount(cell) || statedVerdict(column, cell)) return;
    this.warned.add(column);
    const { name, header } = this.table;
    this.log.warnings.push(
      `${name}: ${quoted(header[column.at])} holds ${quoted(cell)} on line ${line}. Records with an unknown status count as presences. Correct them, or choose rows with --where.`,
    );
  }

  /** Whether the record counts. One that does not is added to those left out. */
  admits(cells: readonly string[], line: number): boolean {
    for (const column of this.judged) {
      if (column.holds === 'status') this.warnOfUnknownStatus(column, cells[column.at], line);
      const verdict = verdictOn(column, cells[column.at]);
      if (verdict === 'present' || this.kept.has(verdict) || (column.isSelected && verdict !== 'absent')) continue;
      if (verdict !== 'absent') this.leftOut.keepable.add(verdict);
      const absence = column.holds === 'count' ? NO_AMOUNT : MARKED_ABSENT;
      this.leftOut.add(verdict === 'absent' ? absence : DOUBTFUL_KINDS[verdict], line);
      markOnceMisread(this.log, this.table.name);
      return false;
    }
    return true;
  }
}
