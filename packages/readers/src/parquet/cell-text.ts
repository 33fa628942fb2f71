/** The shortest decimal that is stored as this 32-bit number, so that 0.7 does not become 0.699999988. */
function singleText(value: number): string {
  for (let digits = 6; digits < 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return String(short);
  }
  return String(Number(value.toPrecision(9)));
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
