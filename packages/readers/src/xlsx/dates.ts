import { elements } from './xml.js';

/** The built-in number formats that show a date or a time, with those of East Asia and Thailand. */
const DATE_FORMATS = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
  [71, 81],
];

const MS_IN_DAY = 86_400_000;

function showsDate(code: string): boolean {
  const symbols = code.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^[\]]*\]|(?<=s)[.,]0+/gi, '');
  return /[dmyhs]/i.test(symbols) && !/[0#?]|general|standard/i.test(symbols);
}

/** By cell style, whether a number in that style is a date. */
export function dateStyles(styles: Uint8Array): boolean[] {
  const codes = new Map(elements(styles, 'numFmt', 'numFmts').map((format) => [format.numFmtId, format.formatCode]));
  return elements(styles, 'xf', 'cellXfs').map(({ numFmtId: id }) => {
    const code = codes.get(id);
    return code ? showsDate(code) : DATE_FORMATS.some(([from, to]) => Number(id) >= from && Number(id) <= to);
  });
}

/** A count of days as `2024-03-01`. One that no calendar reaches stays a number. */
export function dateText(days: number, from1904: boolean): string {
  const date = new Date((from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30)) + Math.round(days * MS_IN_DAY));
  return date.getUTCFullYear() <= 9999 ? date.toISOString().slice(0, 10) : String(days);
}
