import { InputError, listNames, quoted } from '@splitdiv/core/internal/util';
import type { Choices } from '../dataset/dataset.js';
import { decodeText } from '../files/decode.js';
import { looksLikeLayer } from '../files/file-kinds.js';
import { openSource, type InputFile } from '../files/open.js';
import type { NameSource, Source } from '../options/options.js';
import { readKeyed } from '../reading/keyed-table.js';
import { listUnmatched } from '../reading/nearest-names.js';
import type { Reading } from '../reading/reading.js';
import { filledColumns, holdsRowNumbers, type Known } from '../tables/columns.js';
import { cleanCell, splitAtSpaces } from '../tables/delimited.js';
import { findColumn, HEADERS, isHeaderWord } from '../tables/headers.js';
import { amountIn } from '../tables/matrix.js';
import { openTable, isPackedTable, textTable } from '../tables/read-table.js';
import type { Table } from '../tables/table.js';
import { Taxa } from './taxa.js';

const SEPARATOR = /[,;\t|]/;

/** `Aus bus L., 1758` is one name. In `Aus_bus Cus` and `Aus bus L.,no`, the rest must not pass for an authority. */
const hasCells = (line: string): boolean =>
  /[;\t|]|,(?!\s|\d{4}\b)/.test(line) || (line.includes('_') && /\s/.test(line));

const isOneName = (line: string, known: Known): boolean =>
  known instanceof Taxa && hasCells(line) ? known.hasSpelling(line) : known.has(line);

/** A line is one name, or else several names that are all known, as in PDA's lists. */
function namesOnLine(line: string, known: Known): string[] {
  const whole = cleanCell(line.replace(/^[,;\t|\s]{1,999}|[,;\t|\s]{1,999}$/g, ''));
  if (isOneName(whole, known)) return [whole];
  const readings = [whole.split(SEPARATOR), line.split(SEPARATOR), splitAtSpaces(line)];
  const parts = readings.map((cells) => cells.map(cleanCell).filter((cell) => cell !== ''));
  return parts.find((cells) => cells.every((cell) => isOneName(cell, known))) ?? [whole];
}

function withoutHeader(names: readonly string[], known: Known, file: string, reading: Reading): readonly string[] {
  const header = names.slice(0, 5).findIndex((name) => known.has(name) || isHeaderWord(name) || name === 'x');
  if (header < 0 || known.has(names[header]) || /\d$/.test(names[header])) return names;
  reading.note(`${file}: skipped the header ${quoted(names.slice(0, header + 1).join(' '))}.`);
  return names.slice(header + 1);
}

/** The column of known names. A column `selected` picks rows, so a result can serve as a list. */
function namesInTable(table: Table, known: Known, reading: Reading): readonly string[] {
  const filled = filledColumns(table);
  const [first, second] = filled.slice(filled.length === 2 && holdsRowNumbers(table, filled[0]) ? 1 : 0);
  if (second === undefined) {
    const names: string[] = [];
    table.roles.set(first, 'name');
    table.eachRow((cells) => void names.push(cells[first]), { withFirst: true });
    return withoutHeader(names, known, table.name, reading);
  }
  const name = { what: 'name', words: ['name', ...HEADERS.taxon, ...HEADERS.area], holds: 'names', known } as const;
  const { rows } = readKeyed(table, name, undefined, reading);
  const tick = findColumn(table.header, ['selected', 'chosen', 'solution']);
  if (tick >= 0) table.roles.set(tick, 'mark');
  if (tick >= 0) reading.note(`${table.name}: read only the rows marked in ${quoted(table.header[tick])}.`);
  else
    reading.warn(
      `${table.name}: every row counts as listed, whatever its other columns say. A column "selected" picks rows.`,
    );
  return rows
    .filter(({ cells, line }) => tick < 0 || amountIn(table, cells[tick], line, 'mark'))
    .map((row) => row.name);
}

async function namesInFile(file: InputFile, role: string, known: Known, reading: Reading): Promise<readonly string[]> {
  const { options, log } = reading;
  if (isPackedTable(file) || looksLikeLayer(file.bytes))
    return namesInTable(await reading.tableIn(file, role), known, reading);
  const text = await decodeText(file, options, log);
  const lines = text
    .split('\n')
    .filter((line) => /[^\s,;|"]/.test(line) && (!/^\s*#/.test(line) || known.has(line.trim())));
  const names = lines.flatMap((line) => namesOnLine(line, known));
  const unknown = names.filter((name) => !isOneName(name, known));
  const isTable =
    unknown.some((name) => SEPARATOR.test(name)) &&
    lines.filter((line) => SEPARATOR.test(line) && !isOneName(line.trim(), known)).length * 2 > lines.length;
  if (isTable) return namesInTable(reading.noting(await textTable(text, file.name, options, log)), known, reading);
  const doubtful = unknown.find((name) => known.has(name));
  if (doubtful !== undefined)
    throw new InputError(`${quoted(doubtful)} may be more than one name. Write one name a line.`, { file: file.name });
  return withoutHeader(names, known, file.name, reading);
}

/** The indices of the listed names, each once. A name that is not among the choices is an error. `opened` is the source, if it is open already. */
export async function loadNameList(
  source: NameSource | undefined,
  role: string,
  choices: Choices,
  reading: Reading,
  opened?: InputFile,
): Promise<number[]> {
  if (source === undefined) return [];
  const given = Array.isArray(source) ? source.map((name) => String(name).trim()) : undefined;
  const rows = given?.map((name) => [name]) ?? [];
  if (given?.some(Boolean)) await openTable(rows, role, {}, reading.log);
  const names =
    given ??
    (await namesInFile(opened ?? (await openSource(source as Source, role, reading.log)), role, choices, reading));
  const file = given ? role : (reading.log.inputs.at(-1)?.name ?? role);
  if (!given && names.length === 0) reading.warn(`${file} lists no names.`);
  // Our CSV files put an apostrophe before a name that a spreadsheet would run as a formula.
  const unguarded = names.map((name) => name.replace(/^'(?=[=+\-@])/, ''));
  const taxa = choices instanceof Taxa ? choices : undefined;
  const barred = role === 'exclude' ? unguarded.filter((name) => taxa?.isFreeFood(name)) : [];
  if (barred.length > 0)
    throw new InputError(`Both free food and excluded: ${listNames(barred)}. Take each off one of the lists.`);
  const sought = taxa?.withoutFreeFood(unguarded, file) ?? unguarded;
  const indices = taxa?.findAll(sought, file) ?? sought.map((name) => choices.find(name, { file }));
  const unknown = [...new Set(sought.filter((_, at) => indices[at] < 0))];
  if (unknown.length === 0) return [...new Set(indices)];
  const cause = `nothing in the other inputs is named ${await listUnmatched(unknown, choices.names)}`;
  const message = `${cause}. ${taxa?.whyUnmatched(unknown) ?? ''}Correct the list, with one name a line.`;
  throw new InputError(message, { file });
}
