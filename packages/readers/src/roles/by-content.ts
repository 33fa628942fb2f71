import { isNexus } from '@splitdiv/core/internal/formats';
import { redListCode } from '@splitdiv/core/internal/names';
import { startsWith, textOf } from '../files/bytes.js';
import type { Files } from '../files/files.js';
import { emptyLog, type InputLog } from '../files/input-log.js';
import { beginEach, whole, type InputFile } from '../files/open.js';
import { coordinateColumns, looksLikePointRecords, RECORD_TAXON_HEADERS } from '../geometry/coordinate-columns.js';
import { isMap, layerKind } from '../layers/sources.js';
import { filledColumns, holdsAmounts } from '../tables/columns.js';
import { findColumn, HEADERS } from '../tables/headers.js';
import { beginTable, isPackedTable, readTable } from '../tables/read-table.js';
import type { Table } from '../tables/table.js';
import { roleOfListNamed, roleOfMapNamed, roleOfTreeNamed } from './by-name.js';

/** The most bytes at the start of a text that are looked at. */
const START = 1 << 16;
const PAPERS = /\.(md|pdf|html?|docx?|png|jpe?g|ya?ml|r|py)$/i;

function roleOfText(text: string): string | undefined {
  if (/^\s*(PUNAME|INPUTDIR)\s/m.test(text)) return 'project';
  if (isNexus(text))
    return /begin\s+sets/i.test(text) && !/begin\s+(trees|splits)/i.test(text) ? 'occurrences' : 'tree';
  if (/^\s*(\[[^\]]*\]\s*)*\(/.test(text)) return 'tree';
  return /^\s*>/.test(text) ? 'alignment' : undefined;
}

function roleOfTable(table: Table): string | undefined {
  const { header, sample, name } = table;
  const has = (...kinds: (readonly string[])[]): boolean => kinds.every((words) => findColumn(header, words) >= 0);
  const columns = filledColumns(table);
  const numeric = columns.filter((at) => holdsAmounts(table, at));
  const isRedList = (at: number): boolean =>
    sample.filter(({ cells }) => redListCode(cells[at])).length * 2 > sample.length;
  const isSquare = sample.filter(({ cells }) => header.includes(cells[0])).length * 2 > sample.length;
  const repeats = (at: number): boolean => new Set(sample.map(({ cells }) => cells[at])).size < sample.length;
  const isMatrix = numeric.length >= 3 && columns.length - numeric.length <= 2;
  const signs: [role: string | undefined, applies: boolean][] = [
    [roleOfListNamed(name), columns.length === 1],
    ['foodWeb', has(HEADERS.predator, HEADERS.prey)],
    ['boundary', has(HEADERS.firstArea, HEADERS.secondArea, HEADERS.length)],
    ['rename', has(['from', 'synonym', 'old'], ['to', 'accepted', 'new'])],
    ['occurrences', has(HEADERS.area, HEADERS.taxon) || looksLikePointRecords(header)],
    ['costs', has(HEADERS.cost) && numeric.length < 10],
    ['risk', columns.some(isRedList)],
    ['groups', has(HEADERS.taxon, HEADERS.group)],
    ['areaTable', coordinateColumns(header) !== undefined && numeric.length < 6],
    [isSquare ? 'foodWeb' : 'occurrences', isMatrix],
    ['occurrences', columns.length <= 3 && has(['id'], HEADERS.taxon) && repeats(findColumn(header, ['id']))],
  ];
  return signs.find(([, applies]) => applies)?.[0];
}

async function roleOfLayer(file: InputFile, log: InputLog): Promise<string> {
  const { readLayer } = await import('../vectors/read-layer.js');
  const [first] = (await readLayer(file, undefined, log)).features;
  const namesTaxa = findColumn([...(first?.properties.keys() ?? [])], ['binomial', ...RECORD_TAXON_HEADERS]) >= 0;
  return namesTaxa ? 'occurrences' : 'geometry';
}

/** A hash would take the whole of a long file, and a guess records none. */
const unhashed = (files: Files): Files => ({
  ...files,
  async open(name) {
    const file = await files.open?.(name);
    return file && { ...file, sha256: async () => '' };
  },
});

/** The option that a file is most likely meant for. */
export async function roleByContent(path: string, files: Files): Promise<string | undefined> {
  if (PAPERS.test(path)) return undefined;
  const log = emptyLog(unhashed(files));
  const beginners = await beginEach(path, 'occurrences', log);
  if (beginners.length > 1) return 'occurrences';
  const first = await beginners[0]();
  // A workbook is told by its end.
  const begun = startsWith(first.file.bytes, 'PK') ? { file: await whole(first) } : first;
  const { file } = begun;
  if (await isMap(begun)) {
    const named = roleOfMapNamed(path);
    // A raster of planning units, as prioritizr has them, holds their costs.
    if (layerKind(file) === 'raster') return named === 'geometry' ? 'costs' : (named ?? 'occurrences');
    return named === 'costs' ? 'geometry' : (named ?? roleOfLayer(await whole(begun), log));
  }
  const start = isPackedTable(file) ? '' : textOf(file.bytes.subarray(0, START)).replace(/[\0\ufffd]/g, '');
  const role = roleOfText(start) ?? roleOfTreeNamed(path);
  return (
    role ??
    roleOfTable(await (begun.long || isPackedTable(file) ? beginTable(begun, {}, log) : readTable(file, {}, log)))
  );
}
