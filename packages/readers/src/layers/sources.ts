import { counted, InputError, listNames } from '@splitdiv/core/internal/util';
import {
  isParquetPart,
  looksLikeLayer,
  looksLikeParquet,
  looksLikeRaster,
  MAP_ENDING as ENDING,
} from '../files/file-kinds.js';
import type { InputLog } from '../files/input-log.js';
import { beginEach, openSource, whole, type Begun, type InputFile } from '../files/open.js';
import type { Source } from '../options/options.js';
import { looksLikeAsciiGrid } from '../rasters/ascii-grid.js';

/** A file that is opened only when its turn comes, so that thousands need not be held at once. */
export type Opener = (log: InputLog) => Promise<InputFile>;

/** The files of the occurrences. */
export interface Layers {
  /** For messages about them all. */
  readonly name: string;
  readonly openers: readonly Opener[];
  /** Whether they came as a folder or a list, where a file's name may be that of its taxon. */
  readonly areMany: boolean;
}

export const SIDE_FILE = /(^\.|\.(dbf|shx|prj|cpg|sb[nx]|qix|qmd|xml|ovr|msk|tfw|tifw|wld|gpkg-wal|gpkg-shm)$)/i;

export const stemOf = (name: string): string =>
  name.replace(/^.*([\\/]|\.(zip|gpkg|km[lz])#)/i, '').replace(ENDING, '');

export function layerKind({ bytes }: InputFile): 'raster' | 'vector' | undefined {
  if (looksLikeRaster(bytes) || looksLikeAsciiGrid(bytes)) return 'raster';
  return looksLikeLayer(bytes) || looksLikeParquet(bytes) ? 'vector' : undefined;
}

/** Whether a file that could be a table is a map. Only the end of a Parquet file tells. */
export async function isMap(begun: Begun): Promise<boolean> {
  if (!looksLikeParquet(begun.file.bytes)) return layerKind(begun.file) !== undefined;
  const { geo, shapeColumns } = await (await import('../tables/parquet-rows.js')).parquetIn(begun);
  return geo !== undefined || shapeColumns.size > 0;
}

async function filesIn(folder: string, log: InputLog): Promise<string[]> {
  const names = (await log.files.list(folder)).sort((a, b) => (a < b ? -1 : 1)).filter((name) => !SIDE_FILE.test(name));
  const path = folder.replace(/[\\/]+$/, '');
  const [maps, others] = [true, false].map((isMap) =>
    names.filter((name) => (ENDING.test(name) || isParquetPart(`${path}/${name}`)) === isMap),
  );
  if (maps.length === 0) {
    const remedy = 'Name a file, or a folder with a range map or a raster for each taxon.';
    throw new InputError(`this folder holds no maps. ${remedy}`, { file: folder });
  }
  if (others.length > 0) log.notes.push(`${folder}: these are no maps, and were not read: ${listNames(others)}.`);
  return maps.map((name) => `${path}/${name}`);
}

/** Files and folders as a list of files, each of which is recorded with its hash when it is opened. */
export async function layersIn(sources: readonly Source[], role: string, log: InputLog): Promise<Layers> {
  const files: Source[] = [];
  for (const source of sources) {
    const isFolder = typeof source === 'string' && (await log.files.kindOf(source)) === 'folder';
    for (const file of isFolder ? await filesIn(source, log) : [source]) files.push(file);
  }
  const openers: Opener[] = [];
  for (const file of files) {
    // Only an archive may hold several maps, so no other file is opened before its turn.
    const isArchive = /\.zip$/i.test(typeof file === 'string' ? file : '');
    if (isArchive) for (const begin of await beginEach(file, role, log)) openers.push(async () => whole(await begin()));
    else openers.push((into) => openSource(file, role, into));
  }
  const first = typeof sources[0] === 'string' ? sources[0] : (sources[0].name ?? role);
  return {
    name: sources.length > 1 ? `${first} and ${counted(sources.length - 1, 'other')}` : first,
    openers,
    areMany: true,
  };
}

/** A log whose records are not kept, for a first look at a file. */
export const aside = ({ files }: InputLog): InputLog => ({
  files,
  inputs: [],
  warnings: [],
  notes: [],
  onceMisread: [],
});

/** Visits each file. What is said of many of them in the same words is said once. */
export async function eachLayer(
  { openers }: Layers,
  log: InputLog,
  visit: (file: InputFile, log: InputLog, index: number) => Promise<void>,
): Promise<void> {
  const said = new Map<string, { list: string[]; at: number; text: string; more: number }>();
  for (const [index, open] of openers.entries()) {
    const own: InputLog = { ...log, warnings: [], notes: [] };
    const file = await open(own);
    await visit(file, own, index);
    for (const kind of ['warnings', 'notes'] as const) {
      for (const text of own[kind]) {
        const key = text.replaceAll(file.name.replace(ENDING, ''), '');
        const first = said.get(key);
        if (!first) said.set(key, { list: log[kind], at: log[kind].push(text) - 1, text, more: 0 });
        else first.list[first.at] = `${first.text} The same goes for ${counted(++first.more, 'more file')}.`;
      }
    }
  }
}
