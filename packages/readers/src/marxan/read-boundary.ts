import type { Boundary } from '@splitdiv/core/internal/problem';
import { counted, Growing, InputError, quoted } from '@splitdiv/core/internal/util';
import type { Reading } from '../reading/reading.js';
import { looksNumeric } from '../tables/numbers.js';
import type { Table } from '../tables/table.js';
import { placedColumns, sizeIn } from './columns.js';
import type { Ids } from './ids.js';

/**
 * Reads `bound.dat`. A row with one id twice is an exposed edge, and such rows add up; of the rows for two units the
 * first counts. A unit's whole perimeter is its exposed edge and its shared borders.
 */
export function readBoundary(table: Table, units: Ids, reading: Reading, isSymmetric: boolean): Boundary {
  const isUnit = (cell: string): boolean => units.has(cell);
  const { at, eachRow } = placedColumns(
    table,
    [
      { names: ['id1'], fits: isUnit },
      { names: ['id2'], fits: isUnit },
      { names: ['boundary', 'length'], fits: looksNumeric },
    ],
    reading,
  );
  const unitOf = (cell: string, line: number): number => {
    const unit = units.find(cell);
    if (unit >= 0) return unit;
    const message = `there is no planning unit ${quoted(cell)}. Correct the id, or remove the row.`;
    throw new InputError(message, { file: table.name, line });
  };
  const perimeter = new Float64Array(units.names.length);
  const exposed = perimeter.slice();
  const [first, second, length] = [Growing.integers(), Growing.integers(), Growing.reals()];
  const seen: Map<number, number>[] = [];
  let conflicts = 0;
  eachRow((cells, line) => {
    const ends = [unitOf(cells[at[0]], line), unitOf(cells[at[1]], line)];
    const [low, high] = [Math.min(...ends), Math.max(...ends)];
    const size = sizeIn(table, cells[at[2]], line, 'boundary');
    const earlier = seen[low]?.get(high);
    if (earlier !== undefined) return void (conflicts += Number(earlier !== size));
    perimeter[low] += size;
    if (low === high) return void (exposed[low] += size);
    perimeter[high] += size;
    (seen[low] ??= new Map()).set(high, size);
    first.push(low);
    second.push(high);
    length.push(size);
  });
  if (conflicts > 0 && isSymmetric) {
    reading.warn(
      `${table.name}: a border recurs with another length in ${counted(conflicts, 'row')}. The first counts, as in Marxan.`,
    );
  }
  if (table.sample.length === 0) reading.warn(`${table.name}: there are no rows below the header.`);
  return { perimeter, exposed, first: first.toArray(), second: second.toArray(), length: length.toArray() };
}
