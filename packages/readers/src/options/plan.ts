import { parseAmount, parseCount, parseShare, type ParsedAmount } from './amounts.js';
import type { Amount, InputOptions } from './options.js';

/** Input options that have been checked, with their amounts parsed. Plain data. */
export interface ReadingPlan extends Omit<InputOptions, 'burnIn' | 'minAmount' | 'outsideFood'> {
  readonly burnIn?: ParsedAmount;
  readonly minAmount?: ParsedAmount;
  readonly outsideFood?: number;
}

export function planReading({ burnIn, minAmount, outsideFood, ...options }: InputOptions): ReadingPlan {
  const parsed = <Value>(given: Amount | undefined, flag: string, parse: (amount: Amount, flag: string) => Value) =>
    given === undefined ? undefined : parse(given, flag);
  return {
    ...options,
    burnIn: parsed(burnIn, '--burn-in', parseCount),
    minAmount: parsed(minAmount, '--min-amount', parseAmount),
    outsideFood: parsed(outsideFood, '--outside-food', parseShare),
  };
}
