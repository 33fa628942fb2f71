import { InputError } from '@splitdiv/core/internal/util';
import type { RawRows } from './table.js';

function textOf(cell: unknown): string {
  if (cell instanceof Date) return Number.isNaN(cell.getTime()) ? '' : cell.toISOString().slice(0, 10);
  return cell === null || cell === undefined ? '' : String(cell).trim();
}

/** Rows whose cells have types, as a program's do. */
export function typedRows(rows: readonly (readonly unknown[])[]): RawRows {
  return {
    format: 'objects',
    hasDecimalPoint: () => true,
    walk: (visit) => void rows.every((row, at) => visit(Array.from(row, textOf), at + 1) !== false),
  };
}

/** Rows passed to the library: arrays of cells, or objects whose keys make the header. */
export function objectRows(rows: readonly unknown[], role: string): RawRows {
  if (rows.every(Array.isArray)) return typedRows(rows);
  if (!rows.every((row) => typeof row === 'object' && row !== null && !Array.isArray(row))) {
    throw new InputError(`${role} must be a path, a list of objects or a list of rows.`);
  }
  const records = rows as readonly Readonly<Record<string, unknown>>[];
  const keys = new Set<string>();
  for (const record of records) for (const key of Object.keys(record)) keys.add(key);
  const header = [...keys];
  const cellsOf = (record: (typeof records)[number]): unknown[] =>
    header.map((key) => (Object.hasOwn(record, key) ? record[key] : undefined));
  return typedRows([header, ...records.map(cellsOf)]);
}
