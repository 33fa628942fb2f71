import { InputError } from '@splitdiv/core/internal/util';
import type { RawRows, RowVisitor, Walk } from './table.js';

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
function plainWalk(text: string, delimiter: string, firstLine: number): Walk {
  const needsCleaning = /["']|[^\S\n\t]/.test(text) || (delimiter !== '\t' && text.includes('\t'));
  return (visit) => {
    let next = text.indexOf(delimiter);
    for (let start = 0, line = firstLine; start < text.length; line++) {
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

async function quotedWalk(text: string, { delimiter, quote }: Dialect, file: string, firstLine: number): Promise<Walk> {
  const { default: papa } = await import('papaparse');
  const quoteChar = quote || '\0';
  const unix = text.replaceAll('\r\n', '\n');
  return (visit: RowVisitor) => {
    let line = firstLine;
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

export interface Dialect {
  /** A space stands for any run of white space. */
  readonly delimiter: string;
  /** Empty if nothing is quoted. */
  readonly quote: string;
  /** How many characters at the start are no rows. */
  readonly skipped: number;
}

/** `spaces` allows columns that only white space parts. */
export function dialectOf(text: string, spaces: boolean): Dialect {
  const declared = /^"?sep=(.)"?(?=\r?\n)/i.exec(text);
  // GBIF quotes nothing, so a quote in its downloads is just a character.
  const quote = text.startsWith('gbifID\t') ? '' : '"';
  return { delimiter: declared?.[1] ?? sniffDelimiter(text, spaces), quote, skipped: declared?.[0].length ?? 0 };
}

const hasQuotes = (text: string, { quote, skipped }: Dialect): boolean => quote !== '' && text.includes(quote, skipped);

export async function dialectWalk(content: string, dialect: Dialect, file: string, firstLine = 1): Promise<Walk> {
  const { delimiter, skipped } = dialect;
  const text = content.slice(skipped);
  if (delimiter === SPACES)
    return (visit) => eachLine(text, (line, number) => visit(splitAtSpaces(line), firstLine + number - 1));
  const needsParser = delimiter.length > 1 || hasQuotes(content, dialect);
  return needsParser ? quotedWalk(text, dialect, file, firstLine) : plainWalk(text, delimiter, firstLine);
}

export function textRows(text: string, dialect: Dialect): Omit<RawRows, 'walk'> {
  const hasDecimalPoint = dialect.delimiter === ',' && !hasQuotes(text, dialect);
  return { format: 'text', delimiter: dialect.delimiter, hasDecimalPoint: () => hasDecimalPoint };
}

/** The rows of CSV and its relatives. */
export async function delimitedRows(text: string, file: string, spaces: boolean): Promise<RawRows> {
  const dialect = dialectOf(text, spaces);
  return { ...textRows(text, dialect), walk: await dialectWalk(text, dialect, file) };
}
