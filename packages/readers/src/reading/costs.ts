import { InputError } from '@splitdiv/core/internal/util';
import type { Role } from '../tables/columns.js';
import { HEADERS } from '../tables/headers.js';
import { leadingNumber } from '../tables/matrix.js';
import type { Table } from '../tables/table.js';
import { readKeyed, type KeyedTable } from './keyed-table.js';
import { listUnmatched } from './nearest-names.js';
import type { Reading } from './reading.js';

export interface CostTable extends KeyedTable {
  /** The budget with which PDA's costs file starts. */
  readonly budget?: number;
}

export function readCostTable(table: Table, name: Role, reading: Reading): CostTable {
  const chosen = reading.options.costColumn;
  const cost: Role = { what: 'cost', words: HEADERS.cost, holds: 'numbers', flag: '--cost-column', chosen };
  const keyed = readKeyed(table, name, cost, reading);
  // Above a header, a lone number is a title such as a year.
  const budget = keyed.valueHeader === '' ? leadingNumber(table, 'budget') : undefined;
  if (budget !== undefined) reading.note(`${table.name}: the first line is PDA's budget, ${budget}.`);
  return { ...keyed, budget };
}

/** `unused` are the table's names that matched nothing, among which a misspelling would be. */
export async function missingCosts(
  names: readonly string[],
  unused: readonly string[],
  file: string,
): Promise<InputError> {
  const cause = `there is no cost for ${await listUnmatched(names, unused)}`;
  return new InputError(`${cause}. Give each one a cost; to rule one out, list it in --exclude as well.`, { file });
}
