import { wholeListPointer } from './pointers.js';

const WIDTH = 100;
const GAP = '  ';
/** The lines that a long list gets on a terminal. */
export const SHORT_LIST = 8;

type Maybe = number | null | undefined;

/** Seven significant digits, but never fewer than the whole part has. */
export function formatNumber(value: Maybe): string {
  if (value === null || value === undefined) return '-';
  return String(Math.abs(value) >= 1e7 ? Math.round(value) : Number(value.toPrecision(7)));
}

/** A percentage that reads 0% or 100% only when it is. */
export function formatShare(share: Maybe): string {
  if (share === null || share === undefined || !Number.isFinite(share)) return '-';
  const percent = Number((share * 100).toFixed(2));
  if (percent === 100 && share < 1 - 1e-12) return '>99.99%';
  return percent === 0 && share > 1e-12 ? '<0.01%' : `${percent}%`;
}

const widest = (texts: readonly string[]): number => texts.reduce((most, text) => Math.max(most, text.length), 0);

/** Rows in aligned columns. The first row is usually a header. */
export function table(rows: readonly (readonly string[])[], indent = GAP): string[] {
  const widths = (rows[0] ?? []).map((_, column) => widest(rows.map((row) => row[column] ?? '')));
  return rows.map((row) => (indent + row.map((cell, column) => cell.padEnd(widths[column])).join(GAP)).trimEnd());
}

/** On a terminal, only the first lines. `rest` names what the others hold. */
export function cutShort(lines: readonly string[], most: number, rest: string): string[] {
  if (!process.stdout.isTTY || lines.length <= most + 1) return [...lines];
  return [...lines.slice(0, most), `${GAP}… and ${rest}; ${wholeListPointer()}`];
}

/** Names in as many columns as fit. A terminal gets `mostRows` of them. */
export function nameColumns(names: readonly string[], mostRows = SHORT_LIST): string[] {
  const perRow = Math.max(1, Math.floor(Math.min(WIDTH, process.stdout.columns || WIDTH) / (widest(names) + 3)));
  const rowCount = Math.ceil(names.length / perRow);
  const rows = table(Array.from({ length: rowCount }, (_, row) => names.slice(row * perRow, (row + 1) * perRow)));
  return cutShort(rows, mostRows, `${names.length - mostRows * perRow} more`);
}

/** A heading over its lines, or nothing when there are none. */
export const section = (heading: string, lines: readonly string[]): string[] =>
  lines.length > 0 ? [heading, ...lines] : [];

export const bullets = (items: readonly string[]): string[] => items.map((item) => `${GAP}- ${item}`);

/** Joins the blocks that are not empty, with a blank line between them. */
export const paragraphs = (...blocks: readonly (readonly string[])[]): string[] =>
  blocks.filter((block) => block.length > 0).flatMap((block, index) => (index > 0 ? ['', ...block] : block));
