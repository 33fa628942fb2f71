import { percent, toDigits } from '@splitdiv/core/internal/util';

type Maybe = number | null | undefined;

const NO_VALUE = '–';
const WHOLE = new Intl.NumberFormat('en', { maximumFractionDigits: 0 });
const FRACTIONAL = new Intl.NumberFormat('en', { maximumSignificantDigits: 6 });
const ROUGH = new Intl.NumberFormat('en', { maximumSignificantDigits: 3 });
const COMPACT = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 5 });

const isNumber = (value: Maybe): value is number => Number.isFinite(value);
const isTiny = (value: number): boolean => value !== 0 && Math.abs(value) < 1e-4;

export function number(value: Maybe): string {
  if (!isNumber(value)) return NO_VALUE;
  if (isTiny(value)) return toDigits(value, 4).toExponential();
  return (Math.abs(value) >= 1e5 ? WHOLE : FRACTIONAL).format(value);
}

/** A bound, rounded the way that keeps it true. */
export function bounded(value: number, round: (value: number) => number): string {
  const step = value === 0 ? 1 : Math.min(1, 10 ** (Math.floor(Math.log10(Math.abs(value))) - (isTiny(value) ? 3 : 5)));
  return number(round(toDigits(value / step, 14)) * step);
}

/** Short enough for an axis. */
export const tick = (value: number): string => (Math.abs(value) >= 1e6 ? COMPACT.format(value) : number(value));

export const percentTick = (share: number): string => `${toDigits(share * 100, 6)}%`;

/** Three significant digits, for labels. */
export const rough = (value: number): string =>
  Math.abs(value) >= 1e5 || isTiny(value) ? tick(toDigits(value, 3)) : ROUGH.format(value);

/** Rounded down, so that a near miss never reads as reached. */
export function share(value: Maybe): string {
  if (!isNumber(value)) return NO_VALUE;
  return value > 1e-12 && value < 1e-4 ? '<0.01%' : percent(value);
}

export const wholeShare = (value: number): string =>
  value > 0 && value < 0.01 ? '<1%' : `${Math.floor(value * 100 + 1e-7)}%`;

/** Rounded up, so that a gap never reads as smaller than it is. */
export const gapShare = (gap: Maybe): string => (isNumber(gap) ? `${Math.ceil(gap * 1e4 - 1e-9) / 100}%` : NO_VALUE);

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${number(count)} ${count === 1 ? one : many}`;
