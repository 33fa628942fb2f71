import { quoted } from '@splitdiv/core/internal/util';
import type { Reading } from '../reading/reading.js';
import type { Known } from '../tables/columns.js';
import { findColumn } from '../tables/headers.js';
import { rewritten, type Table } from '../tables/table.js';

/** `bus` or `sp. 1`, and not a whole name such as `Aus bus` or `aus_bus`. */
const isEpithet = (species: string, genus: string): boolean =>
  /^\p{Ll}/u.test(species) &&
  /^\p{L}/u.test(genus) &&
  genus !== 'NA' &&
  !species.startsWith(`${genus.toLowerCase()}_`) &&
  !species.startsWith(`${genus.toLowerCase()} `);

/** A field sheet may give genus and epithet apart. Read alone, an epithet would merge the species of several genera. */
export function withBinomials(table: Table, taxa: Known, reading: Reading): Table {
  const [genus, species] = [findColumn(table.header, ['genus']), findColumn(table.header, ['species', 'sp', 'spp'])];
  if (genus < 0 || species < 0 || reading.options.taxonColumn !== undefined) return table;
  const lacksGenus = (cells: readonly string[]): boolean =>
    isEpithet(cells[species], cells[genus]) && !taxa.has(cells[species]);
  if (!table.sample.some(({ cells }) => lacksGenus(cells))) return table;
  const columns = `${quoted(table.header[genus])} and ${quoted(table.header[species])}`;
  reading.note(`${table.name}: ${columns} were joined to name each taxon. --taxon-column reads one column alone.`);
  table.roles.set(genus, 'genus');
  const joined = (cells: readonly string[]): string[] =>
    lacksGenus(cells) ? cells.with(species, `${cells[genus]} ${cells[species]}`) : [...cells];
  return rewritten(table, joined);
}
