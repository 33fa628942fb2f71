import { Synonyms } from '@splitdiv/core/internal/names';
import { counted, InputError, quoted } from '@splitdiv/core/internal/util';
import type { Choices } from '../dataset/dataset.js';
import type { OnShare } from '../files/content.js';
import { decodeAs, decodeText } from '../files/decode.js';
import { looksLikeLayer } from '../files/file-kinds.js';
import { markOnceMisread, type InputLog } from '../files/input-log.js';
import { openSource, type InputFile } from '../files/open.js';
import { coordinateColumns } from '../geometry/coordinate-columns.js';
import type { PlanningUnits } from '../geometry/geography.js';
import { flagOf } from '../options/flags.js';
import type { Source, TableSource } from '../options/options.js';
import type { ReadingPlan } from '../options/plan.js';
import { namedColumn, pickColumns, type Columns, type Role } from '../tables/columns.js';
import { columnsCalled, findColumn, isTotal } from '../tables/headers.js';
import { Narrowing } from '../tables/narrow.js';
import { isMissing } from '../tables/numbers.js';
import { openTable, readTable } from '../tables/read-table.js';
import type { RowVisitor, Table } from '../tables/table.js';
import type { OpenedTable } from './column-roles.js';
import { listUnmatched, type Mismatch } from './nearest-names.js';
import { readRenames } from './renames.js';

/** The state of one reading of a run's inputs. */
export class Reading {
  synonyms = new Synonyms();
  /** Whether occurrences that could be a table or PDA's counted sets are the sets. */
  prefersCountedSets = false;
  /** Hears how far a long step has come. */
  onProgress?: (step: string) => void;
  /** The options that serve several inputs and have found a use in one. */
  readonly used = new Set<keyof ReadingPlan>();
  /** Every name that matched nothing, with the names it was sought among. The warnings list only the first few. */
  readonly unmatched: Mismatch[] = [];
  readonly tables: OpenedTable[] = [];
  readonly narrowing: Narrowing;
  /** By header, the error for a column of the units that gives one unit two values. Only its use is a fault. */
  readonly tornColumns = new Map<string, InputError>();
  /** By header, the input that a column of the units comes from, and any other whose different values it hides. */
  readonly columnOrigins = new Map<string, { readonly input: string; readonly hidden?: string }>();

  constructor(
    readonly options: ReadingPlan,
    readonly log: InputLog,
    private readonly detailed = false,
  ) {
    this.narrowing = new Narrowing(options);
  }

  note(message: string): void {
    this.log.notes.push(message);
  }

  /** A note on what could hardly have been meant otherwise, which only `check` shows. */
  detail(message: string): void {
    if (this.detailed) this.note(message);
  }

  warn(message: string): void {
    this.log.warnings.push(message);
  }

  /** A warning that lists names with their nearest matches. It is an error under `strict` or when it is `fatal`. */
  async reportUnmatched(
    mismatch: Mismatch,
    cause: string,
    fatal: boolean,
    remedy = 'Correct the names',
  ): Promise<void> {
    const { file, names, known } = mismatch;
    const message = `${cause}: ${await listUnmatched(names, known)}.`;
    this.unmatched.push(mismatch);
    if (fatal || this.options.strict)
      throw new InputError(`${message} ${remedy}, or map them with --rename.`, { file });
    this.warn(`${file}: ${message}`);
  }

  /** The index of each name, or -1 with a warning. It is an error when none matches. */
  async match(names: readonly string[], among: Choices, what: string, file: string): Promise<number[]> {
    const indices = names.map((name) => among.find(name, { file }));
    const unmatched = [...new Set(names.filter((_, at) => indices[at] < 0))];
    if (unmatched.length === 0) return indices;
    const cause = `no ${what} of the other inputs matches ${counted(unmatched.length, 'name')}`;
    const noneMatches = indices.every((index) => index < 0);
    await this.reportUnmatched({ file, names: unmatched, known: among.names }, cause, noneMatches);
    return indices;
  }

  async text(source: Source, role: string): Promise<{ name: string; text: string }> {
    const file = await openSource(source, role, this.log);
    return { name: file.name, text: await decodeText(file, this.options, this.log) };
  }

  async table(source: TableSource, role: string): Promise<Table> {
    if (!Array.isArray(source)) return this.tableIn(await openSource(source as Source, role, this.log), role);
    return this.noting(await openTable(source, role, this.options, this.log), role);
  }

  /** The planning units of `geometry`, if it is given. `knownNames` show which property names them. */
  async geometry(knownNames: readonly string[]): Promise<(PlanningUnits & { readonly file: string }) | undefined> {
    if (this.options.geometry === undefined) return undefined;
    const { readGeometry } = await import('../vectors/read-geometry.js');
    const file = await openSource(this.options.geometry, 'geometry', this.log);
    const units = await readGeometry(file, { ...this.options, knownNames }, this.log);
    this.narrowing.warnOfAttributes([...units.columns.keys()], this.log);
    return { ...units, file: file.name };
  }

  /** Takes a table in: it is listed for `check`, and loses the rows and columns that the options leave out. */
  noting(table: Table, input = this.log.inputs.at(-1)?.role): Table {
    if (this.opened(table)) return table;
    if (table.format === 'workbook') this.used.add('sheet');
    this.tables.push({ input, table });
    return this.narrowing.apply(table, input === 'occurrences' || input === 'foodWeb', this.log);
  }

  /** As `noting`, for occurrences that are not held. */
  async notingLong(table: Table): Promise<Table> {
    if (this.opened(table)) return table;
    this.tables.push({ input: 'occurrences', table });
    if (table.format === 'workbook') this.used.add('sheet');
    return this.narrowing.applyToLong(table, this.log, this.progressOf('choosing rows'));
  }

  /** Reports how far a pass over a long table has come. */
  progressOf(step: string): OnShare {
    return (share) => this.onProgress?.(`${step}, ${Math.floor(100 * share)}%`);
  }

  /** Reads a table, or the attributes of a layer as one. */
  async tableIn(file: InputFile, role: string): Promise<Table> {
    const { options, log } = this;
    if (!looksLikeLayer(file.bytes)) return this.noting(await readTable(file, { ...options, role }, log), role);
    const [{ readLayer }, { attributeTable }] = await Promise.all([
      import('../vectors/read-layer.js'),
      import('../vectors/layer-table.js'),
    ]);
    return this.noting(attributeTable(await readLayer(file, options.encoding, log), file.name, options, log), role);
  }

  private opened({ roles }: Table): OpenedTable | undefined {
    return this.tables.find(({ table }) => table.roles === roles);
  }

  stateHeader(table: Table, hasHeader: boolean): void {
    const opened = this.opened(table);
    if (opened) opened.hasHeader = hasHeader;
  }

  /** States the roles of columns that are kept as text about each area. */
  stateAttributes({ header, roles }: Table, columns: readonly number[]): void {
    const { costs, costColumn } = this.options;
    const place = coordinateColumns(header);
    const cost = costs === undefined && costColumn !== undefined ? columnsCalled(header, costColumn)[0] : -1;
    for (const at of columns.filter((column) => !roles.has(column)))
      roles.set(at, at === cost ? 'cost' : at === place?.x || at === place?.y ? 'coordinate' : 'attribute');
  }

  /** The table, with a warning at the first cell that is in no column that is `read` and under no header. */
  watchingUnread(table: Table, read: readonly number[], hasHeader = true): Table {
    const isRead = new Set(read);
    // R writes its row names in a first column with no header.
    let unread = [...table.header.keys()].filter(
      (at) => !isRead.has(at) && !table.roles.has(at) && (!hasHeader || (at > 0 && table.header[at] === '')),
    );
    if (unread.length === 0) return table;
    const watch = (cells: readonly string[], line: number): void => {
      const at = unread.find((column) => !isMissing(cells[column]));
      if (at === undefined) return;
      unread = [];
      this.warn(
        `${table.name}: column ${at + 1} has no header and was not read, but holds ${quoted(cells[at])} on line ${line}. ` +
          'Move such cells to rows of their own, or head the column if they are remarks.',
      );
    };
    return {
      ...table,
      eachRow: (visit, options) => table.eachRow((cells, line) => (watch(cells, line), visit(cells, line)), options),
    };
  }

  /** The column that `option` names, if this table has it: the option may be meant for another table. */
  sharedColumn(table: Table, option: 'areaColumn' | 'taxonColumn' | 'weightColumn'): Pick<Role, 'flag' | 'chosen'> {
    const name = this.options[option];
    // A number fits every table, so it is taken for the first one only.
    const spent = /^\d+$/.test(name ?? '') && this.used.has(option) && option !== 'weightColumn';
    const applies = name !== undefined && !spent && namedColumn(table, name) >= 0;
    if (applies) this.used.add(option);
    return { flag: flagOf(option), chosen: applies ? name : undefined };
  }

  /** Finds a table's columns and states their roles. `eachRow` then visits its data. */
  columns(given: Table, roles: readonly Role[]): Columns & { eachRow(visit: RowVisitor): void } {
    const table = this.noting(given);
    const columns = pickColumns(table, roles);
    const { at, hasHeader, doubtfulHeader } = columns;
    roles.forEach(({ what }, role) => at[role] >= 0 && table.roles.set(at[role], what));
    this.stateHeader(table, hasHeader);
    // 0.1.0 took the first column of the name, whatever stood in its brackets.
    const onceDiffered = ({ chosen }: Role, role: number): boolean =>
      chosen !== undefined &&
      !table.header.includes(chosen) &&
      ![-1, at[role]].includes(findColumn(table.header, [chosen]));
    if (roles.some(onceDiffered)) markOnceMisread(this.log, table.name);
    const label = (column: number): string =>
      hasHeader && table.header[column] ? quoted(table.header[column]) : `${column + 1}`;
    const uses = roles.flatMap(({ what }, role) => (at[role] < 0 ? [] : `the ${what} is in column ${label(at[role])}`));
    this[columns.obvious ? 'detail' : 'note'](
      `${table.name}: ${hasHeader ? '' : 'there is no header; '}${uses.join(', ')}.`,
    );
    if (doubtfulHeader) {
      const first = quoted(table.header.join(', '));
      this.warn(
        `${table.name}: the first row, ${first}, was taken for a header. If it is data, put a header above it.`,
      );
    }
    if (hasHeader && table.sample.length === 0) {
      throw new InputError('there are no rows below the header. Check that the file is whole.', { file: table.name });
    }
    const names = at.filter((_, role) => roles[role].holds === 'names');
    const isSum = (cells: readonly string[]): boolean =>
      isTotal(cells[0]) &&
      !roles.some(({ known }) => known?.has(cells[0])) &&
      names.every((column) => column === 0 || cells[column] === '');
    const watched = this.watchingUnread(table, at, hasHeader);
    const eachRow = (visit: RowVisitor): void =>
      watched.eachRow(
        (cells, line) =>
          isSum(cells) ? this.note(`${table.name}: skipped the total on line ${line}.`) : visit(cells, line),
        { withFirst: !hasHeader },
      );
    return { ...columns, eachRow };
  }
}

/** Begins a reading, with the synonyms of `rename`. */
export async function startReading(options: ReadingPlan, log: InputLog, detailed = false): Promise<Reading> {
  const reading = new Reading(options, log, detailed);
  if (options.encoding !== undefined) await decodeAs(new Uint8Array(), options.encoding);
  if (options.rename) reading.synonyms = readRenames(await reading.table(options.rename, 'rename'), log);
  return reading;
}
