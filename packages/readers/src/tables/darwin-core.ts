import { InputError, quoted } from '@splitdiv/core/internal/util';
import type { InputLog } from '../files/input-log.js';
import { beginMember, type InputFile } from '../files/open.js';
import { longText, type Pass } from '../files/text-blocks.js';
import { describedFiles, type DescribedFile } from './darwin-core-index.js';
import { longWalks } from './long-rows.js';
import type { RawRows, Walk } from './table.js';

/** `id` ties an extension's row to a row of the core. */
type DescribedWalk = (visit: (cells: string[], line: number, id: string) => unknown) => void;

interface DescribedRows {
  readonly start: DescribedWalk;
  readonly isWhole: boolean;
  blocks(pass: Pass): AsyncIterable<DescribedWalk>;
}

/** Gives the rows of each block of a file a cell for each field. */
function describing({ headerLines, idAt, fields }: DescribedFile, file: string): (walk: Walk) => DescribedWalk {
  const needed = fields.reduce((most, { at = 0 }) => Math.max(most, at + 1), 0);
  let width = Infinity;
  return (walk) => (visit) =>
    walk((cells, line) => {
      if (line === headerLines) width = Math.max(cells.length, needed);
      if (line <= headerLines || cells.every((cell) => cell === '')) return true;
      if ((cells.length === 1 && needed > 1) || cells.slice(width).some(Boolean)) {
        throw new InputError('this row does not have the columns that meta.xml describes. Mend it.', { file, line });
      }
      const values = fields.map(({ at, preset }) => (at !== undefined && cells[at]) || preset);
      return visit(values, line, idAt === undefined ? '' : cells[idAt]);
    });
}

async function rowsOf(index: InputFile, described: DescribedFile, log: InputLog): Promise<DescribedRows> {
  const { locations, delimiter, quote, encoding } = described;
  const open = async (location = '') => {
    const begun = await beginMember(index, location);
    if (!begun) {
      const cause = `its meta.xml names ${quoted(location)}, which is not in the archive. Download it again.`;
      throw new InputError(cause, { file: index.name });
    }
    const { name } = begun.file;
    const walks = await longWalks(await longText(begun, encoding, log), { delimiter, quote, skipped: 0 }, name);
    return { ...walks, describe: describing(described, name) };
  };
  const first = await open(locations[0]);
  return {
    start: first.describe(first.walk),
    isWhole: !first.blocks && locations.length === 1,
    async *blocks(pass) {
      for (const [at, location] of [...new Set(locations)].entries()) {
        const { walk, blocks, describe } = at === 0 ? first : await open(location);
        for await (const block of blocks?.(pass) ?? [walk]) yield describe(block);
      }
    },
  };
}

/** The occurrences of a Darwin Core archive, headed by their terms. If they extend events or taxa, those fill their blanks. */
export async function darwinCoreRows(index: InputFile, log: InputLog): Promise<RawRows> {
  const files = describedFiles(index);
  const core = files.find(({ isCore }) => isCore);
  const lists = files.filter(({ rowType }) => rowType === 'Occurrence');
  if (!core)
    throw new InputError('its meta.xml describes no Darwin Core table. Name a file in it after a #.', {
      file: index.name,
    });
  if (lists.length > 1 && !lists.includes(core)) {
    throw new InputError('it has several tables of occurrences. Name one after a #.', { file: index.name });
  }
  const main = lists.includes(core) ? core : (lists.at(0) ?? core);
  const rows = await rowsOf(index, main, log);
  const own = main.fields.map(({ term }) => term);
  const inherited = main === core ? [] : core.fields.map(({ term }) => term);
  const header = [...own, ...inherited.filter((term) => !own.includes(term))];
  const places = inherited.map((term) => header.indexOf(term));
  const parents = new Map<string, string[]>();
  if (main !== core) {
    for await (const walk of (await rowsOf(index, core, log)).blocks({ isHeld: true }))
      walk((cells, line, id) => {
        const place = { file: `${index.name}#${core.locations[0]}`, line };
        if (parents.has(id)) throw new InputError(`the id ${quoted(id)} is used twice. Keep one row for it.`, place);
        parents.set(id, cells);
      });
  }
  const joined = main === core ? '' : `, joined to ${quoted(core.locations[0])}`;
  log.notes.push(`${index.name}: read ${main.locations.map(quoted).join(', ')}${joined}, as its meta.xml describes.`);
  const headed =
    (walk: DescribedWalk, isFirst: boolean): Walk =>
    (visit) => {
      if (isFirst && visit([...header], 0) === false) return;
      walk((cells, line, id) => {
        if (main === core) return visit(cells, line);
        const parent = parents.get(id);
        if (!parent) {
          const cause = `no row of ${quoted(core.locations[0])} has this row's id, ${quoted(id)}. Mend it.`;
          throw new InputError(cause, { file: index.name, line });
        }
        parent.forEach((cell, at) => (cells[places[at]] ||= cell));
        return visit(cells, line);
      });
    };
  async function* blocks(pass: Pass): AsyncGenerator<Walk> {
    let count = 0;
    for await (const walk of rows.blocks(pass)) yield headed(walk, count++ === 0);
  }
  return {
    format: 'objects',
    hasDecimalPoint: () => true,
    walk: headed(rows.start, true),
    blocks: rows.isWhole ? undefined : blocks,
  };
}
