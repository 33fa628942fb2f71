import type { Point } from '@splitdiv/core/internal/result';
import { InputError } from '@splitdiv/core/internal/util';
import { numberIn, tidy, type Amount } from '@splitdiv/readers/internal/options';
import type { Range } from '../options/request.js';

export const MOST_POINTS = 100_000;

export const POINT_NAMES = ['size', 'budget', 'target', 'diet', 'blm'] as const satisfies readonly (keyof Point)[];

const isRange = (value: Range | undefined): boolean =>
  Array.isArray(value) || (typeof value === 'string' && /[:,]/.test(value));

/** The options that are given as a range. */
export const variedIn = (options: { readonly [Name in keyof Point]?: Range }): (keyof Point)[] =>
  POINT_NAMES.filter((name) => isRange(options[name]));

/** The values of `2:8:2`, `90:99:1%`, `2,5,10`, `10,20%` or an array of these, in order. */
export function expandRange(range: Range, flag: string): Amount[] {
  if (typeof range === 'number') return [range];
  if (typeof range !== 'string') return range.flatMap((part) => expandRange(part, flag));
  if (/,0\d/.test(range)) {
    throw new InputError(`${flag} ${range}: a comma parts the values of a list. Write numbers without commas.`);
  }
  const [, whole, decimals] = /^(\d+),(\d+)%$/.exec(range.trim()) ?? [];
  if (Number(whole) > Number(decimals) && Number(decimals) > 0) {
    const remedy = `Write ${whole}.${decimals}% for one value, or ${whole}%,${decimals}% for two.`;
    throw new InputError(`${flag} ${range}: a comma parts the values of a list. ${remedy}`);
  }
  const unit = range.includes('%') ? '%' : '';
  if (unit && !range.trim().endsWith('%')) {
    throw new InputError(`${flag} ${range} mixes percentages and numbers. End it with % to make them all percentages.`);
  }
  return range
    .split(',')
    .flatMap((part) => valuesOf(part, flag))
    .map((value) => (unit ? `${value}%` : value));
}

function valuesOf(text: string, flag: string): number[] {
  const numbers = text.split(':').map((part) => numberIn(part.trim().replace(/%$/, '')) ?? NaN);
  if (numbers.length > 3 || numbers.some(Number.isNaN)) {
    throw new InputError(
      `${flag} takes a number, a percentage or a range such as 2:8:2 (from:to:step), not "${text}".`,
    );
  }
  if (numbers.length === 1) return numbers;
  const [from, to, step = 1] = numbers;
  if (to < from) throw new InputError(`${flag} ${text} runs backwards. Write from:to:step with the lower end first.`);
  if (step <= 0) throw new InputError(`${flag} ${text} needs a step above 0.`);
  if (from < to && tidy(from + step) > to) {
    throw new InputError(`${flag} ${text} has a step of ${step}, which passes its end at once. Write from:to:step.`);
  }
  const count = Math.floor((to - from) / step + 1e-9) + 1;
  if (count > MOST_POINTS) {
    throw new InputError(`${flag} ${text} has ${count} values, and the most is ${MOST_POINTS}. Take a longer step.`);
  }
  return Array.from({ length: count }, (_, index) => tidy(from + index * step));
}
