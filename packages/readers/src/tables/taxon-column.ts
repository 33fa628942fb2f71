import type { Known } from './columns.js';
import { isMissing, looksNumeric } from './numbers.js';
import type { Table } from './table.js';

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
  table.eachRow((cells) =>
    columns.forEach((column, at) => {
      const cell = cells[column];
      if (!verdicts.has(cell)) verdicts.set(cell, known.has(cell));
      if (verdicts.get(cell)) matches[at]++;
    }),
  );
  const most = Math.max(...matches);
  return columns[matches.findIndex((count) => count * CLEAR_LEAD >= most)];
}
