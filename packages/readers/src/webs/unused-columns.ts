import { listNames, quoted } from '@splitdiv/core/internal/util';
import type { Reading } from '../reading/reading.js';
import { filledColumns, holdsAmounts, holdsRowNumbers } from '../tables/columns.js';
import { headerKey, isMetadata } from '../tables/headers.js';
import { isMissing } from '../tables/numbers.js';
import type { Table } from '../tables/table.js';

/** Headers under which a list holds several webs, or several kinds of link. */
const DIVIDING =
  /(?<!para)site|local|location|habitat|region|network|web|year|month|time|season|stage|interaction|^(link)?type$|^(sign|effect|direction)$/;
const REMARKS = /ref|cit|source|study|doi|note|comment|remark|method|author|observer|url|id$/;
const MOST_CLASSES = 12;

/** The values of a column that sorts the links into a few classes. Empty for one that only describes a taxon. */
function classesIn(table: Table, column: number, taxa: readonly number[]): string[] {
  const key = headerKey(table.header[column]);
  const isNamed = DIVIDING.test(key) && !/url|website/.test(key);
  if (!isNamed && (REMARKS.test(key) || holdsAmounts(table, column))) return [];
  const values = new Set<string>();
  const sides = taxa.map((at) => ({ at, valueOf: new Map<string, string>(), varies: false }));
  table.eachRow((cells) => {
    const value = cells[column];
    if (isMissing(value)) return true;
    for (const side of sides) {
      side.varies ||= (side.valueOf.get(cells[side.at]) ?? value) !== value;
      side.valueOf.set(cells[side.at], value);
    }
    return values.add(value).size <= MOST_CLASSES;
  });
  const divides = isNamed || (values.size <= MOST_CLASSES && sides.every(({ varies }) => varies));
  return divides && values.size > 1 ? [...values] : [];
}

/** Warns of the columns of a list of links that were not read and could change the web. */
export function warnOfUnusedColumns(table: Table, used: readonly number[], hasWeight: boolean, reading: Reading): void {
  const unused = filledColumns(table).filter(
    (at) => !used.includes(at) && !table.roles.has(at) && !holdsRowNumbers(table, at),
  );
  const label = (at: number): string => table.header[at] || `${at + 1}`;
  const numbers: string[] = [];
  for (const at of unused) {
    const classes = classesIn(table, at, used.slice(0, 2));
    if (classes.length > 0) {
      const cause = `the links were pooled whatever the column ${quoted(label(at))} says, such as ${listNames(classes.slice(0, 3))}`;
      reading.warn(
        `${table.name}: ${cause}. Head it "season" if each is a web that must hold, or choose rows with --where, or confirm with --ignore-column.`,
      );
    } else if (
      !isMetadata(label(at)) &&
      holdsAmounts(table, at) &&
      table.sample.some(({ cells }) => !isMissing(cells[at]))
    )
      numbers.push(label(at));
  }
  if (hasWeight || numbers.length === 0) return;
  reading.warn(
    `${table.name}: no column was read as the weight, so all links count the same. --weight-column names one of ${listNames(numbers)}.`,
  );
}
