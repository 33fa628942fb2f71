import { toDigits } from '@splitdiv/core/internal/util';

export const THICK_RULE = ['', '='.repeat(78)];
export const THIN_RULE = ['', '-'.repeat(59)];

/** Six significant digits, as C++ streams print them. */
export function shown(value: number): string {
  const [digits, power] = value.toExponential(5).split('e').map(Number);
  if (power >= -4 && power < 6) return String(toDigits(value, 6));
  return `${digits}e${power < 0 ? '-' : '+'}${String(Math.abs(power)).padStart(2, '0')}`;
}

/** Sizes, budgets and costs in full, since a script looks them up by the value that it gave. */
export const inFull = (value: number): string => String(toDigits(value, 12));

export const percentOf = (part: number, whole: number): string => shown(whole > 0 ? (100 * part) / whole : 100);

/** A name from a user's file must not break a line in two. */
export const oneLine = (line: string): string => line.replace(/[^\P{Cc}\t]/gu, ' ');
