import { nameKey } from '@splitdiv/core/internal/names';
import { counted, InputError, listNames, quoted } from '@splitdiv/core/internal/util';
import type { InputLog } from '../files/input-log.js';
import { listOf } from '../options/flags.js';
import type { ReadingPlan } from '../options/plan.js';
import { headerKey } from './headers.js';
import { isMissing, truthOf } from './numbers.js';
import type { Row, Table } from './table.js';

const SAMPLED_ROWS = 200;
const MAP_ADVICE = 'The attributes of --geometry are not filtered: list the units to leave out in --exclude.';

interface Condition {
  /** As the user wrote it. */
  readonly text: string;
  readonly column: string;
  readonly negated: boolean;
  readonly values: readonly string[];
}

const partsOf = (list: string): string[] => list.split(',').map((part) => part.trim());

function parseCondition(text: string): Condition {
  const [, column, sign, values] = /^([^=]*?)(!=|==?)(.*)$/s.exec(text) ?? [];
  if (!column?.trim() || /[<>]$/.test(column))
    throw new InputError(`--where takes COLUMN=VALUES or COLUMN!=VALUES, such as year=2020,2021, not ${quoted(text)}.`);
  return { text, column: column.trim(), negated: sign === '!=', values: [values.trim()] };
}

/** Two lists of wanted values for one column are one list: no row could meet both. */
function merged(conditions: readonly Condition[]): Condition[] {
  const byColumn = new Map<string, Condition>();
  for (const condition of conditions) {
    const key = `${condition.negated} ${nameKey(condition.column)}`;
    const earlier = byColumn.get(key);
    const values = [...(earlier?.values ?? []), ...condition.values];
    byColumn.set(key, { ...condition, values, text: earlier ? `${earlier.text} ${condition.text}` : condition.text });
  }
  return [...byColumn.values()];
}

/** 2.0 is 2 and T is TRUE, but 001 is an id and not 1. */
function valueKey(cell: string): string {
  if (/^-?(0|[1-9]\d{0,14})([.,]0{1,2})?$/.test(cell)) return String(parseInt(cell));
  if (/^(t|true|f|false)$/i.test(cell)) return truthOf(cell) ? 'true' : 'false';
  return cell === '' || cell === 'NA' ? '' : /^[-+.,\d]+$/.test(cell) || isMissing(cell) ? cell : nameKey(cell);
}

/** The columns with this header. A number fits every table, so it counts only in the main one. */
function columnsNamed(header: readonly string[], name: string, isMain: boolean): number[] {
  const where = (fits: (cell: string) => boolean): number[] => [...header.keys()].filter((at) => fits(header[at]));
  const isNumber = /^[1-9]\d*$/.test(name);
  if (name === '' || (isNumber && !isMain)) return [];
  const exact = where((cell) => cell === name);
  if (exact.length > 0) return exact;
  if (isNumber) return Number(name) <= header.length ? [Number(name) - 1] : [];
  return where((cell) => cell !== '' && headerKey(cell) === headerKey(name));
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
    this.keys = new Set(condition.values.flatMap((list) => [list, ...partsOf(list)]).map(valueKey));
  }

  passes(cells: readonly string[]): boolean {
    const cell = cells[this.column];
    let verdict = this.verdicts.get(cell);
    if (verdict === undefined)
      this.verdicts.set(cell, (verdict = this.keys.has(valueKey(cell)) !== this.condition.negated));
    return verdict;
  }

  /** The values that no row has, which may be misspelt. */
  unmet(): string[] {
    const held = new Set([...this.verdicts.keys()].map(valueKey));
    const lacks = (value: string): boolean => !held.has(valueKey(value));
    return this.condition.values.filter(lacks).flatMap(partsOf).filter(lacks);
  }
}

function filtered(table: Table, tests: readonly Test[], log: InputLog): Table {
  const sample: Row[] = [];
  let [total, kept] = [0, 0];
  table.eachRow((cells, line) => {
    total++;
    // Every test sees every row, to learn which values there are.
    if (tests.filter((test) => !test.passes(cells)).length > 0) return;
    if (kept++ < Math.min(SAMPLED_ROWS, table.sample.length)) sample.push({ cells, line });
  });
  const option = `--where ${tests.map(({ condition }) => condition.text).join(' ')}`;
  const holds = ({ condition, verdicts }: Test): string =>
    `The column ${quoted(condition.column)} holds ${listNames([...verdicts.keys()])}.`;
  if (kept === 0) throw new InputError(`${option} leaves no row. ${tests.map(holds).join(' ')}`, { file: table.name });
  log.notes.push(`${table.name}: ${option} left out ${total - kept} of ${counted(total, 'row')}.`);
  for (const test of tests) {
    const unmet = test.unmet();
    if (unmet.length > 0)
      log.warnings.push(`${table.name}: --where names ${listNames(unmet)}, which no row has. ${holds(test)}`);
    table.roles.set(test.column, test.condition.negated ? 'filter' : 'selection');
  }
  const passes = (cells: string[], line: number): boolean =>
    line === table.headerLine || tests.every((test) => test.passes(cells));
  return {
    ...table,
    sample,
    eachRow: (visit, options) => table.eachRow((cells, line) => !passes(cells, line) || visit(cells, line), options),
  };
}

/** The columns are emptied and not removed, so that the others keep their numbers. */
function without(table: Table, columns: readonly number[], log: InputLog): Table {
  const emptied = (cells: readonly string[]): string[] => {
    const copy = [...cells];
    for (const at of columns) copy[at] = '';
    return copy;
  };
  for (const at of columns) table.roles.set(at, 'ignored');
  const names = listNames(columns.map((at) => table.header[at] || `${at + 1}`));
  log.notes.push(`${table.name}: --ignore-column left out ${counted(columns.length, 'column')}: ${names}.`);
  return {
    ...table,
    header: emptied(table.header),
    sample: table.sample.map(({ cells, line }) => ({ cells: emptied(cells), line })),
    eachRow: (visit, options) => table.eachRow((cells, line) => visit(emptied(cells), line), options),
  };
}

/** Applies `where` and `ignoreColumn` to each table that has their columns. */
export class Narrowing {
  private readonly conditions: readonly Condition[];
  private readonly ignored: readonly string[];
  private readonly found = new Set<string | Condition>();
  private readonly onMap = new Set<string>();

  constructor({ where, ignoreColumn }: ReadingPlan) {
    this.conditions = merged(listOf(where).map(parseCondition));
    this.ignored = listOf(ignoreColumn);
  }

  apply(table: Table, isMain: boolean, log: InputLog): Table {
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
    const ignored = this.ignored.flatMap((list) =>
      table.header.includes(list) ? find(list) : partsOf(list).flatMap((name) => find(name)),
    );
    const rows = tests.length > 0 ? filtered(table, tests, log) : table;
    return ignored.length > 0 ? without(rows, [...new Set(ignored)], log) : rows;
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
    const [lost] = [
      ...this.conditions.filter(isLost).map(({ column }) => ['--where', column]),
      ...this.ignored
        .filter(isLost)
        .flatMap(partsOf)
        .filter(isLost)
        .map((name) => ['--ignore-column', name]),
    ];
    if (!lost) return;
    const others = headers.length > 0 ? `The tables have ${listNames(headers, 20)}.` : 'No input is a table.';
    throw new InputError(
      `${lost[0]}: no table has a column ${quoted(lost[1])}. ${this.onMap.has(lost[1]) ? MAP_ADVICE : others}`,
    );
  }
}
