/** Rounds to a number of significant digits. */
export const toDigits = (value: number, digits: number): number => Number(value.toPrecision(digits));

/** Beyond this, sums and products could overflow. */
export const LARGEST = 1e100;
