import { counted, InputError } from '@splitdiv/core/internal/util';
import { inMemory } from '../files/content.js';
import { whole, type Begun } from '../files/open.js';
import { openParquet, type Parquet, type RowGroup } from '../parquet/open-parquet.js';
import type { RawRows, Walk } from './table.js';

const MOST_HELD_CELLS = 100e6;

/** Of a long table, this many rows are held to tell what its columns are. */
const START_ROWS = 25_000;

const TYPED = { format: 'objects', hasDecimalPoint: () => true } as const;

/** A packed file cannot be read in ranges, so it is unpacked first. */
export const parquetIn = async (begun: Begun): Promise<Parquet> =>
  openParquet(begun.file.name, begun.long?.ranged ?? inMemory((await whole(begun)).bytes));

export function checkFits({ rowCount, header }: Pick<Parquet, 'rowCount' | 'header'>, file: string): void {
  if (rowCount * header.length <= MOST_HELD_CELLS) return;
  const cause = `it has more than ${counted(MOST_HELD_CELLS, 'cell')}, which is the limit but for a table of point records.`;
  throw new InputError(`${cause} Thin it out.`, { file });
}

const walkOf =
  (parquet: Parquet, group: RowGroup, before: number): Walk =>
  (visit) => {
    const { header } = parquet;
    if (before === 0 && visit([...header], 0) === false) return;
    for (let row = 0; row < group.count; row++) {
      const cells = header.map((_, column) => parquet.cell(group, column, row));
      if (visit(cells, before + row + 1) === false) return;
    }
  };

/** One table from the files that Spark, Arrow and GBIF write it in. Rows are numbered from 1, through them all. */
export async function parquetRows(name: string, parts: readonly (() => Promise<Begun>)[]): Promise<RawRows> {
  const filled: (typeof parts)[number][] = [];
  let [rowCount, header, walk]: [number, readonly string[] | undefined, Walk] = [0, undefined, () => {}];
  for (const part of parts) {
    const begun = await part();
    if (begun.file.bytes.length === 0) continue;
    const parquet = await parquetIn(begun);
    if (JSON.stringify(parquet.header) !== JSON.stringify((header ??= parquet.header))) {
      const cause = 'its columns are not those of the files before it. Give only the parts of one table.';
      throw new InputError(cause, { file: begun.file.name });
    }
    if (rowCount === 0) {
      let group: RowGroup = { count: 0, columns: [] };
      for await (group of parquet.groups()) break;
      if (parts.length === 1 && group.count >= parquet.rowCount) return { ...TYPED, walk: walkOf(parquet, group, 0) };
      const count = Math.min(group.count, START_ROWS);
      const start = group.columns.map((column) => Array.from({ length: count }, (_, row) => column[row]));
      walk = walkOf(parquet, { count, columns: start }, 0);
    }
    filled.push(part);
    rowCount += parquet.rowCount;
  }
  return {
    ...TYPED,
    walk,
    async *blocks({ isHeld, onShare }) {
      if (isHeld) checkFits({ rowCount, header: header ?? [] }, name);
      let before = 0;
      for (const part of filled) {
        const parquet = await parquetIn(await part());
        for await (const group of parquet.groups()) {
          onShare?.(before / rowCount);
          yield walkOf(parquet, group, before);
          before += group.count;
        }
      }
    },
  };
}
