import { counted, InputError } from '@splitdiv/core/internal/util';
import { gunzipSync } from 'fflate';
import { decompress } from 'fzstd';
import {
  parquetMetadataAsync,
  parquetRead,
  parquetSchema,
  type ColumnData,
  type Compressors,
  type FileMetaData,
  type SchemaElement,
} from 'hyparquet';
import type { RangedFile } from '../files/files.js';
import { cellText, decimalText } from './cell-text.js';

/** Some rows, by column. A value is read by `cell`, but for a geometry, which is well-known binary. */
export interface RowGroup {
  readonly count: number;
  readonly columns: readonly ArrayLike<unknown>[];
}

export interface Parquet {
  readonly header: readonly string[];
  /** By column; text for all but plain numbers and truth values. */
  readonly types: readonly ('text' | 'boolean' | 'integer' | 'real')[];
  readonly rowCount: number;
  /** The JSON with which GeoParquet describes its geometry. */
  readonly geo?: string;
  /** The columns whose type is a geometry, with the coordinate system that it names. */
  readonly shapeColumns: ReadonlyMap<string, string | undefined>;
  groups(): AsyncIterable<RowGroup>;
  cell(group: RowGroup, column: number, row: number): string;
}

/** A row group is unpacked whole. Arrow writes a million rows in one, and DuckDB an eighth of that. */
const MOST_IN_GROUP = { cells: 200e6, bytes: 2e9 };

const MOST_DECIMALS = 1000;

const COMPRESSORS: Compressors = {
  GZIP: (bytes, size) => gunzipSync(bytes, { out: new Uint8Array(size) }),
  ZSTD: (bytes) => decompress(bytes),
};
const CODECS = ['UNCOMPRESSED', 'SNAPPY', ...Object.keys(COMPRESSORS)];

const asItIs = (bytes: Uint8Array): never => bytes as never;

function typeOf({ type, converted_type: old, logical_type: meaning }: SchemaElement): Parquet['types'][number] {
  const kind = meaning?.type ?? old ?? 'INTEGER';
  if (type === 'BOOLEAN') return 'boolean';
  if (type === 'FLOAT' || type === 'DOUBLE') return 'real';
  return (type === 'INT32' || type === 'INT64') && /^U?INT(EGER|_)/.test(kind) ? 'integer' : 'text';
}

/** Gives a decimal's scale, and takes its meaning away, since hyparquet would round long ids to the same number. */
function takeScale(field: SchemaElement): number | undefined {
  const { converted_type: old, logical_type: meaning } = field;
  if (old !== 'DECIMAL' && meaning?.type !== 'DECIMAL') return undefined;
  field.converted_type = field.logical_type = undefined;
  return meaning?.type === 'DECIMAL' ? meaning.scale : (field.scale ?? 0);
}

function joined(pages: readonly ColumnData[], first: number, count: number): unknown[] {
  const values = new Array<unknown>(count);
  for (const { columnData, rowStart } of pages)
    for (let at = 0; at < columnData.length; at++) values[rowStart - first + at] = columnData[at];
  return values;
}

function checkGroups({ row_groups: groups }: FileMetaData, file: string): void {
  for (const { columns, num_rows: rows, total_byte_size: bytes } of groups) {
    const codec = columns.map((column) => column.meta_data?.codec).find((one) => one && !CODECS.includes(one));
    if (codec) throw new InputError(`it is compressed with ${codec}. Write it with snappy, gzip or zstd.`, { file });
    if (Number(rows) * columns.length <= MOST_IN_GROUP.cells && bytes <= MOST_IN_GROUP.bytes) continue;
    const cause = `a group of ${counted(Number(rows), 'row')} in it is too large to unpack.`;
    throw new InputError(`${cause} Write it with row groups of 100,000.`, { file });
  }
}

export async function openParquet(name: string, ranged: RangedFile): Promise<Parquet> {
  const damaged = (error: Error): never => {
    if (error instanceof InputError) throw error;
    const cause = `this Parquet file is damaged or cut short (${error.message}). Write or download it again.`;
    throw new InputError(cause, { file: name });
  };
  const file = {
    byteLength: ranged.size,
    async slice(start: number, end = ranged.size) {
      if (start < 0 || start > end || end > ranged.size) throw new RangeError('a part lies beyond its end');
      return new Uint8Array(await ranged.read(start, end)).buffer;
    },
  };
  const metadata = await parquetMetadataAsync(file).catch(damaged);
  checkGroups(metadata, name);
  const fields = await (async () => parquetSchema(metadata).children.map(({ element }) => element))().catch(damaged);
  const header = fields.map((field) => field.name);
  if (new Set(header).size < header.length)
    throw new InputError('two of its columns have the same name. Rename one.', { file: name });
  const scales = fields.map(takeScale);
  if (scales.some((scale = 0) => !(scale >= 0 && scale <= MOST_DECIMALS))) damaged(new Error('a scale is impossible'));
  const parsers = { geometryFromBytes: asItIs, geographyFromBytes: asItIs };

  async function readGroup(rowStart: number, count: number): Promise<RowGroup> {
    const columns: ArrayLike<unknown>[] = [];
    // A column at a time, so that only one is held both packed and unpacked.
    for (const [at, column] of header.entries()) {
      const pages: ColumnData[] = [];
      const range = { rowStart, rowEnd: rowStart + count, columns: [column] };
      await parquetRead({
        file,
        metadata,
        compressors: COMPRESSORS,
        parsers,
        utf8: scales[at] === undefined,
        ...range,
        onChunk: (page) => pages.push(page),
      });
      if (pages.reduce((sum, { columnData }) => sum + columnData.length, 0) !== count)
        throw new Error('a column lacks rows');
      columns.push(pages.length === 1 ? pages[0].columnData : joined(pages, rowStart, count));
    }
    return { count, columns };
  }
  return {
    header,
    types: fields.map((field, at) => (scales[at] === undefined ? typeOf(field) : scales[at] ? 'real' : 'integer')),
    rowCount: Number(metadata.num_rows),
    geo: metadata.key_value_metadata?.find(({ key }) => key === 'geo')?.value,
    shapeColumns: new Map(
      fields.flatMap(({ name: column, logical_type: type }) =>
        type?.type === 'GEOMETRY' || type?.type === 'GEOGRAPHY' ? [[column, type.crs]] : [],
      ),
    ),
    async *groups() {
      let start = 0;
      for (const count of metadata.row_groups.map((group) => Number(group.num_rows))) {
        if (count > 0) yield await readGroup(start, count).catch(damaged);
        start += count;
      }
    },
    cell({ columns }, column, row) {
      const [value, scale] = [columns[column][row], scales[column]];
      return scale === undefined ? cellText(value, fields[column].type === 'FLOAT') : decimalText(value, scale);
    },
  };
}
