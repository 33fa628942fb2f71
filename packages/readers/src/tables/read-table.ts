import { counted, InputError, quoted } from '@splitdiv/core/internal/util';
import { sha256 } from '../files/bytes.js';
import { decodeText } from '../files/decode.js';
import { looksLikeParquet, looksLikeWorkbook } from '../files/file-kinds.js';
import { markOnceMisread, type InputLog } from '../files/input-log.js';
import { openSource, type Begun, type InputFile } from '../files/open.js';
import { longText } from '../files/text-blocks.js';
import { isDarwinCoreIndex } from '../files/zip-members.js';
import type { Source, TableSource } from '../options/options.js';
import type { ReadingPlan } from '../options/plan.js';
import { objectRows } from './cells.js';
import { delimitedRows } from './delimited.js';
import { countTitleRows, filledCount, isComment, lacksCorner, startsWithUnits, usedWidth } from './frame.js';
import { longDelimitedRows } from './long-rows.js';
import { looksNumeric, markShownBy, parseNumber, plainNumber, type DecimalMark } from './numbers.js';
import type { RawRows, Row, RowVisitor, Table, Walk } from './table.js';
import { workbookRows } from './workbook.js';

export type TableOptions = Pick<ReadingPlan, 'encoding' | 'decimal' | 'sheet'> & {
  /** The option that named the table. A workbook's sheet of that name is the one read. */
  readonly role?: string;
};

const SAMPLE = { rows: 200, fewestRows: 40, cells: 20_000 };

/** Opens a file, text or rows as a table, and records its hash under `role`. */
export async function openTable(
  source: TableSource,
  role: string,
  options: TableOptions,
  log: InputLog,
): Promise<Table> {
  if (!Array.isArray(source)) {
    return readTable(await openSource(source as Source, role, log), { ...options, role }, log);
  }
  const rows = objectRows(source, role);
  let content = '';
  rows.walk((cells) => void (content += JSON.stringify(cells)));
  log.inputs.push({ role, name: role, sha256: await sha256(new TextEncoder().encode(content)) });
  return tableOf(rows, role, options, log);
}

interface TableFormat {
  recognises(file: InputFile): boolean;
  rows(begun: Begun, options: TableOptions, log: InputLog): Promise<RawRows>;
}

/** The tables that are not plain text. */
const FORMATS: readonly TableFormat[] = [
  {
    recognises: ({ bytes }) => looksLikeWorkbook(bytes),
    rows: ({ file }, options, log) => workbookRows(file, options, log),
  },
  {
    recognises: ({ bytes }) => looksLikeParquet(bytes),
    rows: async (begun) => (await import('./parquet-rows.js')).parquetRows(begun.file.name, [async () => begun]),
  },
  {
    recognises: ({ inside }) => inside !== undefined && isDarwinCoreIndex(inside.member),
    rows: async ({ file }, _, log) => (await import('./darwin-core.js')).darwinCoreRows(file, log),
  },
];

/** Whether a file can only be a table, and cannot be read as text. */
export const isPackedTable = (file: InputFile): boolean => FORMATS.some((format) => format.recognises(file));

/** Reads CSV, TSV, columns parted by spaces, or any of the other formats, told by content. */
export async function readTable(file: InputFile, options: TableOptions, log: InputLog): Promise<Table> {
  if (!isPackedTable(file)) return textTable(await decodeText(file, options, log), file.name, options, log);
  const table = await beginTable({ file }, options, log);
  await table.hold();
  return table;
}

/** A table that may be longer than memory, to be read by `scanRows` or else held. */
export async function beginTable(begun: Begun, options: TableOptions, log: InputLog): Promise<Table> {
  const { name } = begun.file;
  const format = FORMATS.find((one) => one.recognises(begun.file));
  if (format) return tableOf(await format.rows(begun, options, log), name, options, log);
  return tableOf(await longDelimitedRows(await longText(begun, options.encoding, log), name), name, options, log);
}

export async function textTable(text: string, name: string, options: TableOptions, log: InputLog): Promise<Table> {
  return tableOf(await delimitedRows(text, name, true), name, options, log);
}

function firstRows(raw: RawRows): Row[] {
  const rows: Row[] = [];
  let size = 0;
  raw.walk((cells, line) => {
    if (filledCount(cells) > 0) rows.push({ cells, line });
    size += cells.length;
    return rows.length < SAMPLE.fewestRows || (rows.length < SAMPLE.rows && size < SAMPLE.cells);
  });
  return rows;
}

/** Rows whose `walk` covers all the blocks from the time that they are held. */
function holdable(given: RawRows): { raw: RawRows } & Pick<Table, 'blocks' | 'hold'> {
  let { walk, blocks } = given;
  return {
    raw: {
      ...given,
      walk: (visit) => walk(visit),
      get blocks() {
        return blocks;
      },
    },
    blocks: (onShare) => blocks?.({ onShare }) ?? [walk],
    async hold() {
      if (!blocks) return;
      const held: Walk[] = [];
      for await (const block of blocks({ isHeld: true })) held.push(block);
      blocks = undefined;
      walk = (visit) => {
        let goesOn = true;
        for (const block of held) if (goesOn) block((cells, line) => (goesOn = visit(cells, line) !== false));
      };
    },
  };
}

export function tableOf(given: RawRows, name: string, options: TableOptions, log: InputLog): Table {
  const { raw, blocks, hold } = holdable(given);
  const rows = firstRows(raw);
  if (rows.length === 0) throw new InputError('it is empty. Check that this is the right file.', { file: name });
  const titles = raw.format === 'objects' ? 0 : countTitleRows(rows);
  const preamble = rows.slice(0, titles);
  const first = rows[titles];
  const below = rows.slice(titles + 1).filter(({ cells }) => !isComment(cells));
  const units = raw.format !== 'objects' && startsWithUnits(first.cells, below) ? below.shift() : undefined;
  if (units) log.notes.push(`${name}: skipped line ${units.line}, taken for the units of the columns.`);
  const header = lacksCorner(first.cells, below) ? ['', ...first.cells] : first.cells;
  if (preamble.some(({ cells }) => !looksNumeric(cells[0]))) {
    log.notes.push(
      `${name}: skipped ${counted(titles, 'title row')}, from ${quoted(preamble[0].cells.join(' ').trim())}.`,
    );
  }
  const eachRow = rowWalker(raw, name, { cells: header, line: first.line }, units?.line);
  const markFor = decimalMarks(raw, options.decimal, eachRow);
  return {
    name,
    format: raw.format,
    layer: raw.layer,
    preamble,
    header,
    headerLine: first.line,
    sample: below.map(({ cells, line }) => ({ cells: padded([...cells], header.length), line })),
    roles: new Map(),
    eachRow,
    blocks,
    hold,
    number(cell, line, what) {
      const value = plainNumber(cell);
      if (Number.isFinite(value)) return value;
      if (/^\D*0,\d{3}(?!\d)/.test(cell)) markOnceMisread(log, name);
      return parseNumber(cell, what, { file: name, line }, markFor);
    },
  };
}

function padded(cells: string[], width: number): string[] {
  while (cells.length < width) cells.push('');
  return cells;
}

function rowWalker(raw: RawRows, file: string, first: Row, unitsLine?: number): Table['eachRow'] {
  const { cells: header, line: headerLine } = first;
  const width = header.length;
  const repeatsHeader = (cells: readonly string[]): boolean => header.every((cell, at) => cell === cells[at]);
  return (visit: RowVisitor, { withFirst = false, ragged = false, block = raw.walk } = {}) =>
    block((cells, line) => {
      if (line < headerLine + (withFirst ? 0 : 1) || line === unitsLine) return true;
      const start = cells[0] ?? '';
      if (start === '' ? filledCount(cells) === 0 : (start[0] === '#' || start[0] === '`') && isComment(cells))
        return true;
      // Files that were joined end to end repeat their header.
      if (!withFirst && start === header[0] && repeatsHeader(cells)) return true;
      if (!ragged && cells.length > width && usedWidth(cells) > width) {
        const cause = `this row has ${usedWidth(cells)} cells and the first has ${width}.`;
        const delimiter = raw.delimiter === ' ' ? 'a space' : quoted(raw.delimiter ?? ',');
        throw new InputError(`${cause} Put quotes around any name or number that holds ${delimiter}.`, { file, line });
      }
      return visit(padded(cells, width), line);
    });
}

/** Settles what 1,234 or 1.234 means: by the option, else by the table's other numbers, else by its delimiter. */
function decimalMarks(
  raw: RawRows,
  option: DecimalMark | undefined,
  eachRow: Table['eachRow'],
): (cell: string) => DecimalMark | undefined {
  let shown: Set<DecimalMark | undefined> | undefined;
  const marksShown = (): Set<DecimalMark | undefined> => {
    const marks = new Set<DecimalMark | undefined>();
    // A workbook's true numbers say nothing about those that were typed as text.
    const counts = (cell: string): boolean => raw.format !== 'workbook' || !raw.hasDecimalPoint(cell);
    eachRow((cells) => cells.filter(counts).forEach((cell) => marks.add(markShownBy(cell))), { withFirst: true });
    return marks;
  };
  return (cell) => {
    const seen = cell.includes(',') ? ',' : '.';
    if (seen === '.' && raw.hasDecimalPoint(cell)) return '.';
    if (option) return option;
    shown ??= marksShown();
    if (shown.has('.') !== shown.has(',')) return shown.has('.') ? '.' : ',';
    // Only the start of a long table was searched, and a later row may show the other mark.
    if (raw.blocks) return undefined;
    const usual = raw.delimiter === ';' ? ',' : '.';
    return seen === usual && raw.format === 'text' && !shown.has('.') ? usual : undefined;
  };
}
