import type { LongText } from '../files/text-blocks.js';
import { HEAD_BYTES } from '../files/limits.js';
import { dialectOf, dialectWalk, textRows, type Dialect } from './delimited.js';
import type { RawRows } from './table.js';

/** Where the rows of some whole lines end: at their end, unless a quoted cell runs on into the next line. */
function rowsEnd(text: string, { delimiter, quote }: Dialect): number {
  if (quote === '' || delimiter === ' ') return text.length;
  let rowStart = 0;
  for (let from, at = text.indexOf(quote), lineEnd = text.indexOf('\n'); at >= 0; at = text.indexOf(quote, from)) {
    for (; lineEnd >= 0 && lineEnd < at; lineEnd = text.indexOf('\n', rowStart)) rowStart = lineEnd + 1;
    from = at + 1;
    // Only a quote that starts a cell opens one.
    if (at > rowStart && !text.endsWith(delimiter, at)) continue;
    let close = text.indexOf(quote, from);
    while (close >= 0 && text[close + 1] === quote) close = text.indexOf(quote, close + 2);
    if (close < 0) return rowStart;
    from = close + 1;
    if (lineEnd >= 0 && lineEnd < close) lineEnd = text.indexOf('\n', close);
  }
  return text.length;
}

function lineCount(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

/** The rows of a text whose dialect is known. */
export async function longWalks(
  { start, blocks }: LongText,
  dialect: Dialect,
  file: string,
): Promise<Pick<RawRows, 'walk' | 'blocks'>> {
  if (!blocks) return { walk: await dialectWalk(start, dialect, file) };
  const first = start.slice(dialect.skipped);
  return {
    walk: await dialectWalk(first.slice(0, rowsEnd(first, dialect)), { ...dialect, skipped: 0 }, file),
    async *blocks(pass) {
      let [open, line, skipped] = ['', 1, dialect.skipped];
      for await (const block of blocks(pass)) {
        const text = open + block.slice(skipped);
        skipped = 0;
        // A cell that is never closed is left for the parser to report.
        const end = open.length > HEAD_BYTES ? text.length : rowsEnd(text, dialect);
        const rows = text.slice(0, end);
        open = text.slice(end);
        yield await dialectWalk(rows, { ...dialect, skipped }, file, line);
        line += lineCount(rows);
      }
      if (open !== '') yield await dialectWalk(open, { ...dialect, skipped }, file, line);
    },
  };
}

/** As `delimitedRows`, for a text that may be longer than memory. */
export async function longDelimitedRows(text: LongText, file: string): Promise<RawRows> {
  const dialect = dialectOf(text.start, true);
  return { ...textRows(text.start, dialect), ...(await longWalks(text, dialect, file)) };
}
