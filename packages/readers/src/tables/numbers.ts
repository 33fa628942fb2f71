import { InputError, quoted, type Place } from '@splitdiv/core/internal/util';

export type DecimalMark = '.' | ',';

const MISSING = /^(|na|n\/a|#n\/a|n\.a\.|<na>|nan|null|none|nil|nd|[-–—.?]|--|\\n)$/i;
const YES = /^(true|t|yes|y|x|\+|✓|✔|present|wahr|vrai|verdadero|verdadeiro|vero|waar|ja|oui|sí)$/i;
const NO = /^(false|f|no|n|absent|falsch|faux|falso|onwaar|nein|non)$/i;
const PLAIN = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
const WITH_COMMA = /^[-+]?\d*,\d+(e[-+]?\d+)?$/i;
/** 1,234 and 1.234 are a thousand times apart in different countries. */
const AMBIGUOUS = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;
/** No grouped number starts with 0, so 0,375 is a fraction. */
const GROUPED = {
  '.': /^[-+]?[1-9]\d{0,2}([,' ]\d{2,3})*[,' ]\d{3}(\.\d*)?$/,
  ',': /^[-+]?[1-9]\d{0,2}([.' ]\d{3})+(,\d*)?$/,
};
const LONGEST_NUMBER = 400;

export const isMissing = (cell: string): boolean => MISSING.test(cell);

/** 1 or 0 for TRUE, FALSE and the other ways to tick a box. */
export const truthOf = (cell: string): number | undefined => (YES.test(cell) ? 1 : NO.test(cell) ? 0 : undefined);

/** Whether a cell says 0 or FALSE. */
export const isNought = (cell: string): boolean => /^0+([.,]0*)?%?$/.test(cell) || NO.test(cell);

function withoutSigns(cell: string): string {
  return cell
    .slice(0, LONGEST_NUMBER)
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
    .replace(/\s/g, ' ')
    .replace('−', '-')
    .replaceAll('’', "'")
    .replace(/^(-?)\p{Sc} ?| ?[\p{Sc}%]$/gu, '$1');
}

function valueWith(text: string, mark: DecimalMark): number {
  if (mark === '.' ? PLAIN.test(text) : WITH_COMMA.test(text)) return Number(text.replace(',', '.'));
  if (!GROUPED[mark].test(text)) return NaN;
  return Number(mark === '.' ? text.replace(/[,' ]/g, '') : text.replace(/[.' ]/g, '').replace(',', '.'));
}

export function looksNumeric(cell: string): boolean {
  const text = withoutSigns(cell);
  return !Number.isNaN(valueWith(text, '.')) || !Number.isNaN(valueWith(text, ','));
}

/** Whether a cell could be part of a column of amounts. */
export const looksLikeAmount = (cell: string): boolean =>
  cell === '0' || looksNumeric(cell) || isMissing(cell) || truthOf(cell) !== undefined;

/** The decimal mark that a cell proves, if it can be read in only one way. */
export function markShownBy(cell: string): DecimalMark | undefined {
  const text = /[.,．，]/.test(cell) ? withoutSigns(cell) : '';
  if (!text || AMBIGUOUS.test(text)) return undefined;
  return (['.', ','] as const).find((mark) => !Number.isNaN(valueWith(text, mark)));
}

/** Reads a number as people write it. `markFor` is asked only about a number that can be read in two ways. */
export function parseNumber(
  cell: string,
  what: string,
  place: Place,
  markFor: (cell: string) => DecimalMark | undefined,
): number | undefined {
  if (isMissing(cell)) return undefined;
  const text = withoutSigns(cell);
  const mark = AMBIGUOUS.test(text) ? markFor(cell) : (markShownBy(text) ?? '.');
  if (!mark) {
    const readings = `${valueWith(text, '.')} or ${valueWith(text, ',')}`;
    throw new InputError(`the ${what} ${quoted(cell)} could be ${readings}. Set --decimal to "." or ",".`, place);
  }
  const value = valueWith(text, mark) / (cell.endsWith('%') ? 100 : 1);
  if (Number.isFinite(value) && cell.length <= LONGEST_NUMBER) return value;
  throw new InputError(`the ${what} ${quoted(cell)} is not a finite number. Correct that cell.`, place);
}

/** The value of a cell in the usual notation, or NaN when it needs a closer look. */
export function plainNumber(cell: string): number {
  return PLAIN.test(cell) && !AMBIGUOUS.test(cell) ? Number(cell) : NaN;
}
