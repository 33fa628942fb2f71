import { InputError, quoted } from '@splitdiv/core/internal/util';
import { decodeText } from '../files/decode.js';
import type { InputLog } from '../files/input-log.js';
import { openMember, type InputFile } from '../files/open.js';
import { describedFiles, type DescribedFile } from './darwin-core-index.js';
import { statedWalk } from './delimited.js';
import type { RawRows } from './table.js';

/** `id` ties an extension's row to a row of the core. */
type Walk = (visit: (cells: string[], line: number, id: string) => unknown) => void;

/** The rows of a described file, with a cell for each of its fields. */
async function walkOf(index: InputFile, described: DescribedFile, log: InputLog): Promise<Walk> {
  const { locations, delimiter, quote, encoding, headerLines, idAt, fields } = described;
  const parts: { file: string; walk: RawRows['walk'] }[] = [];
  for (const location of locations) {
    const file = await openMember(index, location);
    if (!file) {
      const cause = `its meta.xml names ${quoted(location)}, which is not in the archive. Download it again.`;
      throw new InputError(cause, { file: index.name });
    }
    const text = await decodeText(file, { encoding }, log);
    parts.push({ file: file.name, walk: await statedWalk(text, delimiter, quote, file.name) });
  }
  const needed = fields.reduce((most, { at = 0 }) => Math.max(most, at + 1), 0);
  return (visit) => {
    let goesOn = true;
    for (const { file, walk } of parts) {
      let width = Infinity;
      walk((cells, line) => {
        if (line === headerLines) width = Math.max(cells.length, needed);
        if (line <= headerLines || cells.every((cell) => cell === '')) return true;
        if ((cells.length === 1 && needed > 1) || cells.slice(width).some(Boolean)) {
          throw new InputError('this row does not have the columns that meta.xml describes. Mend it.', { file, line });
        }
        const values = fields.map(({ at, preset }) => (at !== undefined && cells[at]) || preset);
        return (goesOn = visit(values, line, idAt === undefined ? '' : cells[idAt]) !== false);
      });
      if (!goesOn) return;
    }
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
  const walk = await walkOf(index, main, log);
  const own = main.fields.map(({ term }) => term);
  const inherited = main === core ? [] : core.fields.map(({ term }) => term);
  const header = [...own, ...inherited.filter((term) => !own.includes(term))];
  const places = inherited.map((term) => header.indexOf(term));
  const parents = new Map<string, string[]>();
  if (main !== core) {
    (await walkOf(index, core, log))((cells, line, id) => {
      const place = { file: `${index.name}#${core.locations[0]}`, line };
      if (parents.has(id)) throw new InputError(`the id ${quoted(id)} is used twice. Keep one row for it.`, place);
      parents.set(id, cells);
    });
  }
  const joined = main === core ? '' : `, joined to ${quoted(core.locations[0])}`;
  log.notes.push(`${index.name}: read ${main.locations.map(quoted).join(', ')}${joined}, as its meta.xml describes.`);
  return {
    format: 'objects',
    hasDecimalPoint: () => true,
    walk(visit) {
      if (visit([...header], 0) === false) return;
      walk((cells, line, id) => {
        const parent = parents.get(id);
        if (!parent && main !== core) {
          const cause = `no row of ${quoted(core.locations[0])} has this row's id, ${quoted(id)}. Mend it.`;
          throw new InputError(cause, { file: index.name, line });
        }
        parent?.forEach((cell, at) => (cells[places[at]] ||= cell));
        return visit(cells, line);
      });
    },
  };
}
