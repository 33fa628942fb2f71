import { ROUNDING } from './tolerances.js';

/**
 * The one rule for rounding in bounds. A result worked out from `count` terms is out by less than this share of the
 * terms' sizes added up, signs ignored. That sum can be far larger than the result, so an allowance follows the sum.
 */
export const roundingShare = (count: number): number => (count + 8) * Number.EPSILON;

/** The most by which rounding can have moved a result of `count` terms whose sizes add up to `size`. */
export const roundingIn = (size: number, count: number): number => roundingShare(count) * size;

/** What bounds and models may ask of `count` terms that must reach `amount`. They sum in their own order. */
export const easedAmount = (amount: number, count: number): number => amount * (1 - ROUNDING - roundingShare(count));
