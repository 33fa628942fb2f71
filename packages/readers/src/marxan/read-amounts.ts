import { counted, Growing, InputError, listNames } from '@splitdiv/core/internal/util';
import type { Feature } from '../dataset/marxan.js';
import type { Reading } from '../reading/reading.js';
import { findColumn } from '../tables/headers.js';
import { looksNumeric } from '../tables/numbers.js';
import type { Table } from '../tables/table.js';
import { placedColumns, sizeIn } from './columns.js';
import type { Ids } from './ids.js';
import { unsupported } from './variants.js';

type Holders = Pick<Feature, 'units' | 'amounts'>;

/** Reads `puvspr.dat` into the units that hold each feature. As in Marxan, the last row for a pair counts. */
export function readAmounts(table: Table, features: Ids, units: Ids, reading: Reading): Holders[] {
  const chance = findColumn(table.header, ['prob', 'probability']);
  const zone = findColumn(table.header, ['zone', 'zoneid']);
  const { at, eachRow } = placedColumns(
    table,
    [
      { names: ['species', 'feature', 'featureid', 'spid'], fits: (cell) => features.has(cell) },
      { names: ['pu', 'puid'], fits: (cell) => units.has(cell) },
      { names: ['amount'], fits: looksNumeric },
    ],
    reading,
    [chance, zone],
  );
  const rows = features.names.map(() => ({ units: Growing.integers(), amounts: Growing.reals() }));
  const unknown = { feature: new Set<string>(), 'planning unit': new Set<string>() };
  eachRow((cells, line) => {
    const [feature, unit] = [features.find(cells[at[0]]), units.find(cells[at[1]])];
    const amount = sizeIn(table, cells[at[2]], line, 'amount');
    if (cells[at[0]] === '' || cells[at[1]] === '') {
      throw new InputError('this row lacks an id. Fill it in, or remove the row.', { file: table.name, line });
    }
    if (chance >= 0 && table.number(cells[chance], line, 'prob') !== 1) {
      throw unsupported(table.header[chance], 'the chance that a feature is present is', { file: table.name, line });
    }
    if (zone >= 0 && cells[zone] !== table.sample[0]?.cells[zone]) {
      throw unsupported(table.header[zone], 'zones are', { file: table.name, line });
    }
    if (feature < 0) unknown.feature.add(cells[at[0]]);
    if (unit < 0) unknown['planning unit'].add(cells[at[1]]);
    if (feature < 0 || unit < 0) return;
    rows[feature].units.push(unit);
    rows[feature].amounts.push(amount);
  });
  const isEmpty = rows.every((row) => row.units.length === 0);
  for (const [what, ids] of Object.entries(unknown).filter(([, ids]) => ids.size > 0)) {
    const cause = `it has rows for ${counted(ids.size, what)} that the project does not list: ${listNames([...ids])}.`;
    if (isEmpty || reading.options.strict) throw new InputError(`${cause} Correct the ids.`, { file: table.name });
    reading.warn(`${table.name}: ${cause} They are left out, as in Marxan.`);
  }
  if (isEmpty)
    throw new InputError('there are no rows below the header. Check that the file is whole.', { file: table.name });

  let repeats = 0;
  const holders = rows.map((row) => {
    const last = new Map<number, number>();
    for (let index = 0; index < row.units.length; index++) last.set(row.units.data[index], row.amounts.data[index]);
    repeats += row.units.length - last.size;
    const held = Int32Array.from(last.keys())
      .filter((unit) => last.get(unit) !== 0)
      .sort();
    return { units: held, amounts: Float64Array.from(held, (unit) => last.get(unit) ?? 0) };
  });
  if (repeats > 0)
    reading.warn(
      `${table.name}: a feature and unit recur in ${counted(repeats, 'row')}. The last counts, as in Marxan.`,
    );
  return holders;
}
