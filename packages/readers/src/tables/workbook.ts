import { nameKey } from '@splitdiv/core/internal/names';
import { InputError, listNames, quoted } from '@splitdiv/core/internal/util';
import type { InputLog } from '../files/input-log.js';
import { tooLarge, type InputFile } from '../files/open.js';
import type { Sheet } from '../xlsx/open-workbook.js';
import type { Cells } from '../xlsx/read-sheet.js';
import type { RawRows } from './table.js';

interface Choice {
  readonly sheet?: string;
  readonly role?: string;
}

const MOST_UNPACKED_BYTES = 200e6;

/** Enough of a sheet to see whether it is a table or a page of notes. */
const FIRST_ROWS = 50;

const isTable = ({ rows, columns }: Cells): boolean => rows[rows.length - 1] > 1 && columns.some((at) => at > 0);

/** The sheet that is asked for, or else the one named like the option (`role`), or else the first table. */
function chooseSheet(all: readonly Sheet[], { sheet: wanted, role = '' }: Choice, file: string, log: InputLog): Sheet {
  if (all.length === 1 && wanted === undefined) return all[0];
  const sheets = all.map((sheet) => ({ ...sheet, top: sheet.read(FIRST_ROWS) })).filter(({ top }) => top.rows.length);
  if (sheets.length === 0) throw new InputError('it is empty. Check that this is the right file.', { file });
  const keyOf = (name: string): string => nameKey(name).replace(/[ -]/g, '');
  const named = sheets.find(({ name }) => keyOf(name) === keyOf(wanted ?? role));
  const names = listNames(sheets.map(({ name }) => name));
  if (!named && wanted !== undefined) {
    throw new InputError(`it has no sheet ${quoted(wanted)} with data. Set --sheet to one of ${names}.`, { file });
  }
  const chosen = named ?? sheets.find(({ top }) => isTable(top)) ?? sheets[0];
  if (sheets.length > 1) {
    if (named) log.notes.push(`${file}: read the sheet ${quoted(chosen.name)}.`);
    else
      log.warnings.push(`${file} has the sheets ${names}. ${quoted(chosen.name)} was read; --sheet chooses another.`);
  }
  return chosen;
}

/** The rows of one sheet of an xlsx file. */
export async function workbookRows({ name, bytes, part }: InputFile, choice: Choice, log: InputLog): Promise<RawRows> {
  const { openWorkbook, unpackedSize } = await import('../xlsx/open-workbook.js');
  const { sheetRows } = await import('./sheet-rows.js');
  try {
    if (unpackedSize(bytes) > MOST_UNPACKED_BYTES) throw tooLarge(name, MOST_UNPACKED_BYTES);
    return sheetRows(
      chooseSheet(openWorkbook(bytes), { ...choice, sheet: part ?? choice.sheet }, name, log).read(),
      name,
      log,
    );
  } catch (error) {
    if (error instanceof InputError) throw error;
    const cause = `this workbook cannot be read (${(error as Error).message}). Save it again as .xlsx or CSV.`;
    throw new InputError(cause, { file: name });
  }
}
