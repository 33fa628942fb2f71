import { nameKey } from '@splitdiv/core/internal/names';
import { counted, InputError, listNames, quoted } from '@splitdiv/core/internal/util';
import type { OnShare } from '../files/content.js';
import type { InputLog } from '../files/input-log.js';
import type { CommaList, Condition, ReadingPlan } from '../options/plan.js';
import { filledCount } from './frame.js';
import { columnsCalled } from './headers.js';
import { isMissing, truthOf } from './numbers.js';
import { detached, scanRows, withoutColumns, type Row, type RowVisitor, type Table } from './table.js';

const SAMPLED_ROWS = 200;
/** Of the values that are not asked for, since a column may have millions. */
const MOST_REMEMBERED = 100_000;
const MAP_ADVICE = 'The attributes of --geometry are not filtered: list the units to leave out in --exclude.';

/** 2.0 is 2 and T is TRUE, but 001 is an id and not 1. */
function valueKey(cell: string): string {
  if (/^-?(0|[1-9]\d{0,14})([.,]0{1,2})?$/.test(cell)) return String(parseInt(cell));
  if (/^(t|true|f|false)$/i.test(cell)) return truthOf(cell) ? 'true' : 'false';
  return cell === '' || cell === 'NA' ? '' : /^[-+.,\d]+$/.test(cell) || isMissing(cell) ? cell : nameKey(cell);
}

/** The columns with this header. A number fits every table, so it counts only in the main one. */
function columnsNamed(header: readonly string[], name: string, isMain: boolean): number[] {
  const isNumber = /^[1-9]\d*$/.test(name);
  if (name === '' || (isNumber && !isMain)) return [];
  if (isNumber && !header.includes(name)) return Number(name) <= header.length ? [Number(name) - 1] : [];
  return columnsCalled(header, name).filter((at) => header[at] !== '');
}

/** A condition on one column of one table. */
class Test {
  /** The cells that the column holds, and whether each passes. */
  readonly verdicts = new Map<string, boolean>();
  private readonly keys: ReadonlySet<string>;

  constructor(
    readonly condition: Condition,
    readonly column: number,
  ) {
    // A value may itself hold a comma.
    this.keys = new Set(condition.values.flatMap(({ whole, parts }) => [whole, ...parts]).map(valueKey));
  }

  passes(cells: readonly string[]): boolean {
    const cell = cells[this.column] ?? '';
    const known = this.verdicts.get(cell);
    if (known !== undefined) return known;
    const isNamed = this.keys.has(valueKey(cell));
    const verdict = isNamed !== this.condition.negated;
    if (isNamed || this.verdicts.size < MOST_REMEMBERED) this.verdicts.set(detached(cell), verdict);
    return verdict;
  }

  /** The values that no row has, which may be misspelt. The `first` row may be data too. */
  unmet(first: readonly string[]): string[] {
    const held = new Set([...this.verdicts.keys(), first[this.column]].map(valueKey));
    const lacks = (value: string): boolean => !held.has(valueKey(value));
    return this.condition.values.flatMap(({ whole, parts }) => (lacks(whole) ? parts.filter(lacks) : []));
  }
}

/** What the tests find in all the rows of a table. */
class Tally {
  readonly sample: Row[] = [];
  total = 0;
  kept = 0;

  constructor(
    readonly table: Table,
    readonly tests: readonly Test[],
  ) {}

  count: RowVisitor = (cells, line) => {
    this.total++;
    // Every test sees every row, to learn which values there are.
    if (this.tests.filter((test) => !test.passes(cells)).length > 0) return;
    if (this.kept++ < Math.min(SAMPLED_ROWS, this.table.sample.length))
      this.sample.push({ cells: cells.map(detached), line });
  };
}

function filtered({ table, tests, sample, total, kept }: Tally, log: InputLog): Table {
  const option = `--where ${tests.map(({ condition }) => condition.text).join(' ')}`;
  const holds = ({ condition, verdicts }: Test): string =>
    `The column ${quoted(condition.column)} holds ${listNames([...verdicts.keys()])}.`;
  if (kept === 0) throw new InputError(`${option} leaves no row. ${tests.map(holds).join(' ')}`, { file: table.name });
  log.notes.push(`${table.name}: ${option} left out ${total - kept} of ${counted(total, 'row')}.`);
  for (const test of tests) {
    const unmet = test.unmet(table.header);
    if (unmet.length > 0)
      log.warnings.push(`${table.name}: --where names ${listNames(unmet)}, which no row has. ${holds(test)}`);
    table.roles.set(test.column, test.condition.negated ? 'filter' : 'selection');
  }
  // The first row and the titles are visited only where they turn out to be data, and then they must pass too.
  const passes = (cells: readonly string[]): boolean => tests.every((test) => test.passes(cells));
  return {
    ...table,
    sample,
    preamble: table.preamble.filter(({ cells }) => filledCount(cells) < 2 || passes(cells)),
    eachRow: (visit, options) => table.eachRow((cells, line) => !passes(cells) || visit(cells, line), options),
  };
}

function without(table: Table, columns: readonly number[], log: InputLog): Table {
  for (const at of columns) table.roles.set(at, 'ignored');
  const names = listNames(columns.map((at) => table.header[at] || `${at + 1}`));
  log.notes.push(`${table.name}: --ignore-column left out ${counted(columns.length, 'column')}: ${names}.`);
  return withoutColumns(table, columns);
}

/** Applies `where` and `ignoreColumn` to each table that has their columns. */
export class Narrowing {
  private readonly conditions: readonly Condition[];
  private readonly ignored: readonly CommaList[];
  private readonly found = new Set<string | Condition>();
  private readonly onMap = new Set<string>();

  constructor({ where = [], ignoreColumn = [] }: ReadingPlan) {
    this.conditions = where;
    this.ignored = ignoreColumn;
  }

  apply(table: Table, isMain: boolean, log: InputLog): Table {
    const { tally, finish } = this.begin(table, isMain);
    if (tally) table.eachRow(tally.count, { ragged: true });
    return finish(log);
  }

  /** As `apply`, for a main table that is not held. */
  async applyToLong(table: Table, log: InputLog, onShare?: OnShare): Promise<Table> {
    const { tally, finish } = this.begin(table, true);
    if (tally) await scanRows(table, tally.count, { ragged: true, onShare });
    return finish(log);
  }

  private begin(table: Table, isMain: boolean): { tally?: Tally; finish: (log: InputLog) => Table } {
    const find = (name: string, sought: string | Condition = name): number[] => {
      const columns = columnsNamed(table.header, name, isMain);
      if (columns.length > 0) this.found.add(sought);
      return columns;
    };
    const tests = this.conditions.flatMap((condition) =>
      find(condition.column, condition)
        .slice(0, 1)
        .map((at) => new Test(condition, at)),
    );
    const ignored = this.ignored
      .flatMap(({ whole, parts }) => (table.header.includes(whole) ? whole : parts))
      .flatMap((name) => find(name));
    const tally = tests.length > 0 ? new Tally(table, tests) : undefined;
    const finish = (log: InputLog): Table => {
      const rows = tally ? filtered(tally, log) : table;
      return ignored.length > 0 ? without(rows, [...new Set(ignored)], log) : rows;
    };
    return { tally, finish };
  }

  /** Warns of the conditions that seem meant for a map, whose attributes are no table. */
  warnOfAttributes(attributes: readonly string[], log: InputLog): void {
    for (const { column, text } of this.conditions) {
      if (columnsNamed(attributes, column, false).length === 0) continue;
      this.onMap.add(column);
      log.warnings.push(`--where ${text} left out only rows of tables. ${MAP_ADVICE}`);
    }
  }

  /** Refuses a column that no table had. */
  checkAllFound(headers: readonly string[]): void {
    const isLost = (sought: string | Condition): boolean => !this.found.has(sought);
    const [condition] = this.conditions.filter(isLost);
    const [ignored] = this.ignored.flatMap(({ whole, parts }) => (isLost(whole) ? parts.filter(isLost) : []));
    const [flag, lost] = condition ? ['--where', condition.column] : ['--ignore-column', ignored];
    if (lost === undefined) return;
    const others = headers.length > 0 ? `The tables have ${listNames(headers, 20)}.` : 'No input is a table.';
    throw new InputError(
      `${flag}: no table has a column ${quoted(lost)}. ${this.onMap.has(lost) ? MAP_ADVICE : others}`,
    );
  }
}
