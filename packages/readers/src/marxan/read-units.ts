import { InputError, listNames, quoted } from '@splitdiv/core/internal/util';
import type { Reading } from '../reading/reading.js';
import type { Table } from '../tables/table.js';
import { namedColumns, sizeIn } from './columns.js';
import { Ids } from './ids.js';
import { unsupported } from './variants.js';

export interface Units {
  readonly ids: Ids;
  readonly costs: Float64Array;
  readonly lockedIn: readonly number[];
  readonly lockedOut: readonly number[];
  /** Every column but the ids, as text by unit. */
  readonly columns: Map<string, string[]>;
}

const COLUMNS = { id: ['puid', 'pu'], cost: ['costs'], status: [], xloc: [], yloc: [], prob: [] };
const [LOCKED_IN, LOCKED_OUT] = [2, 3];

/** Without a column of costs each unit costs 1, which is a safe reading only if no other column could hold them. */
function checkHidesNoCosts(
  { name, header, headerLine }: Table,
  read: readonly number[],
  texts: readonly string[][],
): void {
  const suspects = header.flatMap((title, column) => {
    const isRowNumbers = column === 0 && title === '';
    const hasNumbers = texts[column].some((cell) => /^\P{L}*\d/u.test(cell));
    return hasNumbers && !isRowNumbers && !read.includes(column) ? [title || `column ${column + 1}`] : [];
  });
  if (suspects.length === 0) return;
  throw new InputError(
    `there is no column "cost", and the numbers in ${listNames(suspects)} could be costs. ` +
      'Give the whole cost of each unit under "cost", with 1 for all if they are equal. ' +
      'Costs that depend on zones need Marxan with Zones.',
    { file: name, line: headerLine },
  );
}

/** Reads `pu.dat`. */
export function readUnits(table: Table, reading: Reading): Units {
  const at = namedColumns(table, COLUMNS, reading);
  const ids = new Ids('planning unit');
  const costs: number[] = [];
  const byStatus: number[][] = [[], [], [], []];
  const texts = table.header.map((): string[] => []);
  table.eachRow((cells, line) => {
    const place = { file: table.name, line };
    ids.add(cells[at.id], place);
    const status = at.status < 0 ? 0 : (table.number(cells[at.status], line, 'status') ?? 0);
    if (!byStatus[status]) {
      const message = `the status is ${quoted(cells[at.status])}. Use 0 or 1 (free), 2 (locked in) or 3 (locked out).`;
      throw new InputError(message, place);
    }
    if (at.prob >= 0 && table.number(cells[at.prob], line, 'prob')) {
      throw unsupported('prob', 'the chance of losing a unit is', place);
    }
    byStatus[status].push(costs.length);
    costs.push(at.cost < 0 ? 1 : sizeIn(table, cells[at.cost], line, 'cost'));
    texts.forEach((text, column) => text.push(cells[column]));
  });
  if (at.cost < 0) {
    checkHidesNoCosts(table, Object.values(at), texts);
    reading.note(`${table.name}: there is no column "cost", so each unit costs 1.`);
  }
  const others = table.header.flatMap((name, column) =>
    name && column !== at.id ? [[name, texts[column]] as const] : [],
  );
  return {
    ids,
    costs: Float64Array.from(costs),
    lockedIn: byStatus[LOCKED_IN],
    lockedOut: byStatus[LOCKED_OUT],
    columns: new Map(others),
  };
}
