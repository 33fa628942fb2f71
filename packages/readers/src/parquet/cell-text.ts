import { hexOf } from '../files/bytes.js';

/** The shortest decimal that is stored as this 32-bit number, so that 0.7 does not become 0.699999988. */
function singleText(value: number): string {
  for (let digits = 6; digits < 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return String(short);
  }
  return String(Number(value.toPrecision(9)));
}

/** A decimal with all its digits, from the whole number that stores it: plain, or as signed big-endian bytes. */
export function decimalText(stored: unknown, scale: number): string {
  if (stored === null || stored === undefined) return '';
  const whole =
    stored instanceof Uint8Array
      ? BigInt.asIntN(8 * stored.length, BigInt(`0x0${hexOf(stored)}`))
      : BigInt(stored as number | bigint);
  const digits = String(whole < 0 ? -whole : whole).padStart(scale + 1, '0');
  const point = digits.length - scale;
  return `${whole < 0 ? '-' : ''}${digits.slice(0, point)}.${digits.slice(point)}`.replace(/\.?0*$/, '');
}

/** A value as a CSV file would have it. A list is parted by semicolons, as in GBIF's tables. */
export function cellText(value: unknown, isSingle = false): string {
  if (typeof value === 'string') return value.trim();
  if (typeof value === 'number') return Number.isNaN(value) ? '' : isSingle ? singleText(value) : String(value);
  if (typeof value === 'bigint' || typeof value === 'boolean') return String(value);
  if (value instanceof Date) return (value.toJSON() as string | null)?.replace(/T00:00:00.000Z|\.000(?=Z)/, '') ?? '';
  if (typeof value !== 'object' || value === null || value instanceof Uint8Array) return '';
  return Object.values(value)
    .map((item) => cellText(item))
    .join(';');
}
