import { counted, InputError, listNames } from '@splitdiv/core/internal/util';
import type { InputLog } from '../files/input-log.js';
import { addressOf, type Cells } from '../xlsx/read-sheet.js';
import { extentOf } from '../xlsx/table-extent.js';
import type { RawRows } from './table.js';

/** Of the rectangle that holds the table, empty cells included. */
const MOST_CELLS = 200e6;

/** Merged text is mostly a title, but a merged number is meant for every row or column that it spans. */
function mergedNumbers({ rows, columns, texts, merged }: Cells): string[] {
  const found: string[] = [];
  if (merged.size === 0) return found;
  texts.forEach((text, at) => {
    const address = Number(text) ? addressOf(rows[at], columns[at]) : '';
    if (address && merged.has(address)) found.push(address);
  });
  return found;
}

/** A sheet's table as rows of equal width. Warnings name the cells that it does not hold. */
export function sheetRows(cells: Cells, file: string, log: InputLog): RawRows {
  const { rows, columns, texts, typedWithMarks, errors, uncomputed } = cells;
  const { left, right, rowCount, strays } = extentOf(cells);
  if (rowCount * (right - left) > MOST_CELLS) {
    const size = `its table has ${rowCount} rows and reaches to ${addressOf(rows[rows.length - 1], right - 1)}`;
    throw new InputError(`${size}, which is over ${MOST_CELLS / 1e6} million cells. Delete unused columns.`, { file });
  }
  const warn = (addresses: readonly string[], noun: string, cause: string, remedy: string): void => {
    if (addresses.length === 0) return;
    log.warnings.push(
      `${file}: it has ${counted(addresses.length, noun)} ${cause}, at ${listNames(addresses)}. ${remedy}`,
    );
  };
  warn(errors, 'error cell', 'such as #DIV/0! or #N/A', 'They count as empty; mend those that hold data.');
  warn(uncomputed, 'formula', 'with no result', 'They count as empty or 0; recalculate the sheet and save it.');
  warn(mergedNumbers(cells), 'number', 'in merged cells', 'Each counts in its first cell only; unmerge and fill them.');
  const far = Array.from(strays, (at) => addressOf(rows[at], columns[at]));
  warn(far, 'cell', 'far from the table', 'Such cells are not read; delete them, or move them into the table.');
  return {
    format: 'workbook',
    hasDecimalPoint: (cell) => !typedWithMarks.has(cell),
    walk(visit) {
      for (let at = 0; at < rows.length;) {
        const line = rows[at];
        let row: string[] | undefined;
        for (; rows[at] === line; at++) {
          if (!strays.has(at)) (row ??= new Array<string>(right - left).fill(''))[columns[at] - left] = texts[at];
        }
        if (row && visit(row, line) === false) return;
      }
    },
  };
}
