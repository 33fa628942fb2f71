import type { Row, Table } from '../tables/table.js';

export type WebRole = 'foodWeb' | 'mutualism';

export interface NamedLink {
  readonly consumer: string;
  readonly resource: string;
  /** Positive; absent in a web without weights. */
  readonly weight?: number;
  /** Empty for a link that holds all year. */
  readonly season: string;
}

export interface LinkTable {
  /** Also those without a link. */
  readonly nodes: readonly string[];
  readonly links: readonly NamedLink[];
}

export const turned = (link: NamedLink): NamedLink => ({ ...link, consumer: link.resource, resource: link.consumer });

/** A part of a web's table, rearranged. Its numbers are read as those of the whole. */
export const storedTable = (whole: Table, header: readonly string[], rows: readonly Row[]): Table => ({
  ...whole,
  preamble: [],
  header,
  sample: rows,
  eachRow: (visit) => void rows.every(({ cells, line }) => visit([...cells], line) !== false),
});
