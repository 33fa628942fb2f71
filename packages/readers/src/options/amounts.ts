import { InputError, toDigits } from '@splitdiv/core/internal/util';
import type { Amount } from './options.js';

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** The number that a text spells in full, unlike `Number`, which also takes '', '0x10' and 'Infinity'. */
export const numberIn = (text: string): number | undefined =>
  NUMBER.test(text.trim()) && Number.isFinite(Number(text)) ? Number(text) : undefined;

/** Removes the noise that arithmetic leaves in the last digits, so that 0.1 + 0.2 is 0.3. */
export const tidy = (value: number): number => toDigits(value, 15);

export interface ParsedAmount {
  /** For a percentage, the share from 0 to 1. */
  readonly value: number;
  readonly isShare: boolean;
  /** As it was given, for messages. */
  readonly text: string;
}

/** Reads a number or a percentage that is not negative. `flag` names the option in messages. */
export function parseAmount(amount: Amount, flag: string): ParsedAmount {
  const text = String(amount).trim();
  const isShare = text.endsWith('%');
  const value = numberIn(isShare ? text.slice(0, -1) : text);
  if (value === undefined) throw new InputError(`${flag} takes a number or a percentage, not "${text}".`);
  if (value < 0) throw new InputError(`${flag} cannot be negative, and is ${text}.`);
  if (isShare && value > 100) throw new InputError(`${flag} cannot be above 100%, and is ${text}.`);
  return { value: isShare ? tidy(value / 100) : value, isShare, text };
}

/** Reads `0.95` or `'95%'` as 0.95. */
export function parseShare(amount: Amount, flag: string): number {
  const { value } = parseAmount(amount, flag);
  if (value <= 1) return value;
  const advice = value <= 100 ? `For ${value} percent, write ${value}%.` : 'Give a percentage such as 50%.';
  throw new InputError(`${flag} is a share, so it cannot be ${value}. ${advice}`);
}

export function parseNumber(amount: Amount, flag: string): number {
  const { value, isShare } = parseAmount(amount, flag);
  if (isShare) throw new InputError(`${flag} takes a number, not a percentage.`);
  return value;
}

/** Reads a whole number or a percentage. */
export function parseCount(amount: Amount, flag: string): ParsedAmount {
  const parsed = parseAmount(amount, flag);
  if (parsed.isShare || Number.isInteger(parsed.value)) return parsed;
  throw new InputError(`${flag} takes a whole number or a percentage, not ${parsed.value}.`);
}

export const countOf = ({ value, isShare }: ParsedAmount, total: number, round = Math.floor): number =>
  isShare ? round(tidy(value * total)) : value;
