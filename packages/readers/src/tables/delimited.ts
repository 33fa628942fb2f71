import { InputError } from '@splitdiv/core/internal/util';
import type { RawRows, RowVisitor } from './table.js';

/** In order of trust: names and numbers often hold a comma, and hardly ever a tab. */
const DELIMITERS = ['\t', ';', '|', ','];
const SPACES = ' ';
const SNIFFED_LINES = 60;

function firstLines(text: string): string[] {
  const lines: string[] = [];
  eachLine(text, (line) => {
    if (line.trim() && !line.startsWith('# ')) lines.push(line.replace(/"[^"]*"/g, 'q').trimEnd());
    return lines.length < SNIFFED_LINES;
  });
  return lines;
}

/** The delimiter that the most lines hold. */
function sniffDelimiter(text: string, spaces: boolean): string {
  const lines = firstLines(text);
  const counts = DELIMITERS.map((delimiter) => lines.filter((line) => line.includes(delimiter)).length);
  const most = Math.max(...counts);
  const spaced = spaces && most * 3 < lines.length && lines.some((line) => /\S\s+\S/.test(line));
  // PDA's files start with a lone number, and mix tabs with spaces freely.
  const mixed = spaces && most === counts[0] && most > 0 && /^\s*[\d.]+$/.test(lines[0]);
  if (spaced || (mixed && lines.some((line) => / [\d.]+(\s|$)/.test(line.trim())))) return SPACES;
  return most === 0 ? ',' : DELIMITERS[counts.indexOf(most)];
}

/** Returning `false` stops the walk. */
function eachLine(text: string, visit: (line: string, number: number) => unknown): void {
  for (let start = 0, number = 1; start < text.length; number++) {
    const found = text.indexOf('\n', start);
    const end = found < 0 ? text.length : found;
    if (visit(text.slice(start, end), number) === false) return;
    start = end + 1;
  }
}

/** Also drops the quotes that a parser leaves: single ones, those after a space, and Excel's `="001"`. */
export function cleanCell(cell: string): string {
  const text = cell.trim();
  const last = text.charCodeAt(text.length - 1);
  if (text.length < 2 || (last !== 34 && last !== 39)) return text;
  if (text.startsWith('="')) return text.slice(2, -1);
  const quote = text[0];
  if (text.charCodeAt(0) !== last) return text;
  return text
    .slice(1, -1)
    .replaceAll(quote + quote, quote)
    .trim();
}

/** Text with no quoted cells needs no parser, and is cut up several times faster. */
function plainWalk(text: string, delimiter: string): RawRows['walk'] {
  const needsCleaning = /["']|[^\S\n\t]/.test(text) || (delimiter !== '\t' && text.includes('\t'));
  return (visit) => {
    let next = text.indexOf(delimiter);
    for (let start = 0, line = 1; start < text.length; line++) {
      const found = text.indexOf('\n', start);
      const end = found < 0 ? text.length : found;
      const cells: string[] = [];
      for (; next >= 0 && next < end; next = text.indexOf(delimiter, start)) {
        cells.push(text.slice(start, next));
        start = next + 1;
      }
      cells.push(text.slice(start, end));
      if (visit(needsCleaning ? cells.map(cleanCell) : cells, line) === false) return;
      start = end + 1;
    }
  };
}

export const splitAtSpaces = (line: string): string[] =>
  (line.match(/"[^"]{0,999}"(?!\S)|'[^']{0,999}'(?!\S)|\S+/g) ?? []).map(cleanCell);

async function quotedWalk(text: string, delimiter: string, file: string, quoteChar = '"'): Promise<RawRows['walk']> {
  const { default: papa } = await import('papaparse');
  const unix = text.replaceAll('\r\n', '\n');
  return (visit: RowVisitor) => {
    let line = 1;
    papa.parse<string[]>(unix, {
      delimiter,
      quoteChar,
      escapeChar: quoteChar,
      newline: '\n',
      step({ data, errors }, parser) {
        if (errors.length > 0) {
          const cause = 'a quoted cell is not closed properly. Close it, and write a quote inside a cell twice.';
          throw new InputError(cause, { file, line });
        }
        const first = line++;
        for (const cell of data) if (cell.includes('\n')) line += cell.split('\n').length - 1;
        if (visit(data.map(cleanCell), first) === false) parser.abort();
      },
    });
  };
}

/** The rows of a text whose delimiter and quote are known. `quote` is empty if nothing is quoted. */
export async function statedWalk(
  text: string,
  delimiter: string,
  quote: string,
  file: string,
): Promise<RawRows['walk']> {
  const needsParser = delimiter.length > 1 || (quote !== '' && text.includes(quote));
  return needsParser ? quotedWalk(text, delimiter, file, quote || '\0') : plainWalk(text, delimiter);
}

/** The rows of CSV and its relatives. `spaces` allows columns that only white space parts. */
export async function delimitedRows(content: string, file: string, spaces: boolean): Promise<RawRows> {
  const declared = /^"?sep=(.)"?(?=\r?\n)/i.exec(content);
  const text = declared ? content.slice(declared[0].length) : content;
  const delimiter = declared?.[1] ?? sniffDelimiter(text, spaces);
  // GBIF quotes nothing, so a quote in its downloads is just a character.
  const hasQuotes = text.includes('"') && !text.startsWith('gbifID\t');
  let walk: RawRows['walk'] = (visit) => eachLine(text, (line, number) => visit(splitAtSpaces(line), number));
  if (delimiter !== SPACES) walk = hasQuotes ? await quotedWalk(text, delimiter, file) : plainWalk(text, delimiter);
  return { format: 'text', delimiter, hasDecimalPoint: () => delimiter === ',' && !hasQuotes, walk };
}
