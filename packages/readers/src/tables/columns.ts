import { InputError, listNames, quoted } from '@splitdiv/core/internal/util';
import { columnsCalled, findColumn, headerKey, isMetadata } from './headers.js';
import { isMissing, looksLikeAmount, looksNumeric } from './numbers.js';
import type { Table } from './table.js';

export interface Known {
  has(name: string): boolean;
}

/** A column that a reader needs. */
export interface Role {
  /** For messages, such as `cost`. */
  readonly what: string;
  readonly words: readonly string[];
  readonly holds: 'names' | 'numbers' | 'text';
  /** Names that the column is expected to hold. */
  readonly known?: Known;
  /** The option that names the column, and the column that it names. */
  readonly flag?: string;
  readonly chosen?: string;
  readonly optional?: boolean;
  /** Columns that only the option can give this role, and those that take a header as well. */
  readonly barred?: (column: number) => boolean;
  readonly unlikely?: (column: number) => boolean;
}

export interface Columns {
  /** By role; -1 for an optional column that is absent. */
  readonly at: readonly number[];
  readonly hasHeader: boolean;
  /** Whether only their order told two columns of names apart. */
  readonly byOrder: boolean;
  /** Whether the first row was taken for a header on no firm ground. */
  readonly doubtfulHeader: boolean;
  /** Whether options and headers left no choice. */
  readonly obvious: boolean;
}

const cellsOf = (table: Table, column: number): string[] =>
  table.sample.map(({ cells }) => cells[column]).filter((cell) => cell !== '');

/** How many of the sampled cells of a column are known names. */
export const matchesIn = (table: Table, column: number, known: Known): number =>
  cellsOf(table, column).filter((cell) => known.has(cell)).length;

/** A few stray cells do not make it a column of text: they are reported when they are read. */
export function holdsAmounts(table: Table, column: number): boolean {
  const cells = table.sample.length > 0 ? cellsOf(table, column) : [table.header[column]];
  return cells.filter(looksLikeAmount).length * 2 >= cells.length;
}

export function hasRepeats(table: Table, column: number): boolean {
  const cells = cellsOf(table, column);
  return new Set(cells).size < cells.length;
}

/** The row numbers that R and pandas write under an empty header. */
export function holdsRowNumbers(table: Table, column: number): boolean {
  const cells = cellsOf(table, column);
  const rising = cells.every((cell, at) => /^\d+$/.test(cell) && (at === 0 || Number(cell) > Number(cells[at - 1])));
  return /^(|x|unnamed0|1)$/.test(headerKey(table.header[column])) && table.header[column] !== '1' && rising;
}

/** The columns that hold anything. */
export const filledColumns = (table: Table): number[] =>
  [...table.header.keys()].filter((at) => table.header[at] !== '' || table.sample.some(({ cells }) => cells[at]));

/** The column that names the rows of a matrix: the one with no header, else the first of text, else the first. */
export function rowNamesColumn(table: Table): number {
  const columns = filledColumns(table);
  const text = columns.filter((at) => !holdsAmounts(table, at));
  const [first] = columns;
  if (text.length === 0 || (holdsAmounts(table, first) && !holdsRowNumbers(table, first) && table.header[first] === ''))
    return first;
  return text.find((at) => table.header[at] === '') ?? text.find((at) => !hasRepeats(table, at)) ?? first;
}

/** The column that an option names by header or by number, or -1. */
export function namedColumn({ header }: Table, name: string): number {
  const [found = -1] = columnsCalled(header, name);
  return found < 0 && /^[1-9]\d*$/.test(name) && Number(name) <= header.length ? Number(name) - 1 : found;
}

const shapeOf = (cell: string): string => cell.replace(/\p{L}+/gu, 'a').replace(/\d+/g, '9');

/** `undefined` when nothing tells. */
function startsWithHeader(table: Table, roles: readonly Role[]): boolean | undefined {
  const { header } = table;
  const named = ({ words, chosen }: Role): boolean =>
    findColumn(header, chosen === undefined || /^\d+$/.test(chosen) ? words : [chosen]) >= 0;
  if (roles.filter(named).length > 1 && !header.some(looksNumeric)) return true;
  if (header.some((cell) => roles.some(({ known }) => known?.has(cell)))) return false;
  const columns = filledColumns(table).map((at) => ({ first: header[at], rest: cellsOf(table, at) }));
  const numeric = columns.filter(({ rest }) => rest.length > 0 && rest.every(looksLikeAmount));
  if (numeric.some(({ first }) => !looksLikeAmount(first))) return true;
  if (columns.some(({ first, rest }) => rest.includes(first))) return false;
  if (roles.some(named)) return true;
  if (header.some(looksNumeric)) return false;
  const alike = columns.every(({ first, rest }) => rest.some((cell) => shapeOf(cell) === shapeOf(first)));
  return table.sample.length === 0 || (alike && header.some((cell) => /[\d_]/.test(cell))) ? false : undefined;
}

function byHeader(table: Table, { words, barred }: Role, free: readonly number[]): number | undefined {
  const rank = (column: number): number => words.indexOf(headerKey(table.header[column]));
  return free.filter((column) => rank(column) >= 0 && !barred?.(column)).sort((a, b) => rank(a) - rank(b))[0];
}

/** The first column with about as many known names as any, since costs and counts can pass for numeric names. */
function byNames(table: Table, { known }: Role, free: readonly number[]): number | undefined {
  if (!known) return undefined;
  const named = free.filter((at) => !holdsRowNumbers(table, at));
  const countIn = (at: number): number =>
    [...new Set([table.header[at], ...cellsOf(table, at)])].filter((cell) => known.has(cell)).length;
  const counts = named.map(countIn);
  const most = counts.reduce((a, b) => Math.max(a, b), 0);
  return named.find((_, at) => counts[at] > most / 3);
}

const NAMES_TAXA = /name|tip|tax(on|a)|species|binomial|label|tree|phylo|otu|accepted/i;

/** A few more matches do not outweigh a usual header. */
const CLEAR_LEAD = 1.1;

/** Of the columns that could name the taxa, the one that matches the known names. `usual` has the usual header, or is -1. */
export function bestTaxonColumn(table: Table, usual: number, free: readonly number[], known: Known): number {
  const sampled = (at: number): string[] =>
    table.sample.map(({ cells }) => cells[at]).filter((cell) => !isMissing(cell));
  const own = usual < 0 ? [] : sampled(usual);
  const fitting = own.filter((cell) => known.has(cell)).length;
  if (fitting > 0 && fitting === own.length) return usual;
  // While most of the usual column fits, a column of hosts or prey is no rival.
  const rivals = free.filter(
    (at) =>
      at !== usual &&
      (fitting * 2 <= own.length || NAMES_TAXA.test(table.header[at])) &&
      sampled(at).some((cell) => known.has(cell) && (!looksNumeric(cell) || NAMES_TAXA.test(table.header[at]))),
  );
  if (rivals.length === 0) return usual;
  const columns = usual < 0 ? rivals : [usual, ...rivals];
  const matches = columns.map(() => 0);
  const verdicts = new Map<string, boolean>();
  const count = (cells: readonly string[]): void =>
    columns.forEach((column, at) => {
      const cell = cells[column];
      if (!verdicts.has(cell)) verdicts.set(cell, known.has(cell));
      if (verdicts.get(cell)) matches[at]++;
    });
  table.eachRow(count);
  // Of a long table only the start is visited, where --where may leave no row.
  if (matches.every((found) => found === 0)) for (const { cells } of table.sample) count(cells);
  const most = Math.max(...matches);
  return columns[matches.findIndex((count) => count * CLEAR_LEAD >= most)];
}

function holdsNone(table: Table, column: number, known: Known): boolean {
  if (matchesIn(table, column, known) > 0) return false;
  const cells = new Set<string>();
  table.eachRow((row) => void cells.add(row[column]));
  return ![...cells].some((cell) => known.has(cell));
}

/** The columns that could serve a role, when neither a header nor a name points to one. */
function remaining(table: Table, role: Role, free: readonly number[], hasHeader: boolean, openRoles: number): number[] {
  const isFilter = (at: number): boolean => /^(selection|filter)$/.test(table.roles.get(at) ?? '');
  const isSpokenFor = (at: number): boolean =>
    (holdsRowNumbers(table, at) && free.length > 1) || (role.optional && isFilter(at)) || role.unlikely?.(at) === true;
  const usable = free.filter((at) => !role.barred?.(at) && !(hasHeader && isSpokenFor(at)));
  if (role.holds === 'text') return role.optional ? [] : usable;
  if (role.holds === 'numbers') {
    if (!role.optional && usable.length === 1) return usable;
    return usable.filter((at) => holdsAmounts(table, at) && !(hasHeader && isMetadata(table.header[at])));
  }
  const text = usable.filter((at) => !holdsAmounts(table, at));
  return text.length > 0 ? text : free.slice(0, free.length <= openRoles ? 1 : undefined);
}

function missingColumn(table: Table, { what, flag, words }: Role, cause = `no ${what} column was found`): InputError {
  const remedy = flag ? `Name it with ${flag}.` : `Head it ${quoted(words[0])}.`;
  const place = { file: table.name, line: table.headerLine };
  return new InputError(`${cause} among ${listNames(table.header)}. ${remedy}`, place);
}

/** Finds each role's column: by option, else by header, else by the names it holds, else as the only one left. */
export function pickColumns(table: Table, roles: readonly Role[]): Columns {
  const verdict = startsWithHeader(table, roles);
  const hasHeader = verdict ?? true;
  const at = roles.map(() => -1);
  const free = (): number[] => filledColumns(table).filter((column) => !at.includes(column));
  const assign = (pick: (role: Role) => number | undefined): void =>
    roles.forEach((role, index) => (at[index] = at[index] < 0 ? (pick(role) ?? -1) : at[index]));
  assign((role) => {
    if (role.chosen === undefined) return undefined;
    const column = namedColumn(table, role.chosen);
    if (column === -1) throw missingColumn(table, role, `there is no column ${quoted(role.chosen)}`);
    if (at.includes(column)) throw missingColumn(table, role, 'one column is named for two uses');
    return column;
  });
  if (hasHeader) assign((role) => byHeader(table, role, free()));
  roles.forEach((role, index) => {
    const open = at[index] < 0 || (role.known && role.chosen === undefined && holdsNone(table, at[index], role.known));
    if (open) at[index] = byNames(table, role, free()) ?? at[index];
  });
  roles.forEach(({ what, known, chosen }, index) => {
    if (what === 'taxon' && known && hasHeader && chosen === undefined && at[index] >= 0)
      at[index] = bestTaxonColumn(table, at[index], free(), known);
  });
  let openNames = roles.filter(({ holds }, index) => holds === 'names' && at[index] < 0).length;
  const byOrder = openNames > 1;
  assign((role) => {
    const columns = remaining(table, role, free(), hasHeader, at.filter((column) => column < 0).length);
    const room = role.holds === 'names' ? openNames-- : 1;
    if (columns.length > 0 && columns.length <= room) return columns[0];
    if (role.optional) return undefined;
    throw missingColumn(
      table,
      role,
      columns.length > 0 ? `it is not clear which is the ${role.what} column` : undefined,
    );
  });
  const keys = table.header.map(headerKey);
  const isObvious = ({ words, chosen }: Role, index: number): boolean =>
    chosen !== undefined || keys.every((key, column) => words.includes(key) === (column === at[index]));
  return { at, hasHeader, byOrder, doubtfulHeader: verdict === undefined, obvious: roles.every(isObvious) };
}
