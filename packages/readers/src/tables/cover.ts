import { amountIn } from './matrix.js';
import { looksLikeAmount } from './numbers.js';
import type { Table } from './table.js';

/** The Braun-Blanquet codes that are no numbers, each with a cover in percent from the middle of its class. */
const LETTERED = Object.entries({ '+': 0.5, r: 0.1, '1a': 2.5, '1b': 2.5, '1m': 2.5, '2m': 2.5, '2a': 10, '2b': 20 });
const NUMBERED = [0, 2.5, 15, 37.5, 62.5, 87.5];
const PLUS = -1;

/** A code may stand in brackets, or have a figure for sociability after it. */
const CODE = /^\(?(r|\+|[12][abm])(?:\.[1-5])?\)?$/i;

export const isAmountOrCode = (cell: string): boolean => looksLikeAmount(cell) || CODE.test(cell);

/** A number below 0 that stands for a cover code until `settleCover` has seen all the amounts, or else 0. */
export function coverMark(cell: string): number {
  const code = CODE.exec(cell)?.[1].toLowerCase();
  return code === undefined ? 0 : -1 - LETTERED.findIndex(([known]) => known === code);
}

/** An amount, the mark of a cover code, or `undefined` for an empty cell. */
export const amountOrMark = (table: Table, cell: string, line: number): number | undefined =>
  cell === '1' ? 1 : coverMark(cell) || amountIn(table, cell, line, 'amount');

/**
 * Replaces the marks among the amounts, and says how if they were cover codes. Beside codes, 1 to 5 are classes too,
 * unless other numbers show that they are percentages. A `+` among ticks or counts is only a tick.
 */
export function settleCover(amounts: Float64Array): string | undefined {
  if (!amounts.some((amount) => amount < 0)) return undefined;
  const hasLetters = amounts.some((amount) => amount < PLUS);
  const isScale =
    amounts.every((amount) => Number.isInteger(amount) && amount <= 5) &&
    (hasLetters || amounts.some((amount) => amount > 1));
  const isCover = isScale || hasLetters;
  amounts.forEach((amount, at) => {
    if (amount < 0) amounts[at] = isCover ? LETTERED[-1 - amount][1] : 1;
    else if (isScale) amounts[at] = NUMBERED[amount];
  });
  if (!isCover) return undefined;
  const rest = isScale ? '1 as 2.5, 2 as 15, 3 as 37.5, 4 as 62.5, 5 as 87.5' : 'and numbers as they stand';
  return `read Braun-Blanquet codes as cover in percent: r as 0.1, + as 0.5, 2m as 2.5, 2a as 10, 2b as 20, ${rest}`;
}
