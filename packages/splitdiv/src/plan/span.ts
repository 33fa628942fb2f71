import { InputError } from '@splitdiv/core/internal/util';
import { parseNumber } from '@splitdiv/readers/internal/options';
import type { ParametricOptions } from '../options/analysis-options.js';

/** The values over which every optimal set is wanted. */
export interface Span {
  readonly parameter: 'ratio' | 'blm';
  readonly flag: string;
  readonly from: number;
  readonly to: number;
}

/** The areas whose costs are multiplied. There is no `ratio` when it runs over a span. */
export interface Pressure {
  readonly group: string;
  readonly ratio?: { readonly value: number; readonly text: string };
}

const isRatioSpan = ({ ratio }: ParametricOptions): boolean => String(ratio).includes(':');

/** Whether the options ask for every optimal set over a span of costs, in place of a selection. */
export const isSpan = (options: ParametricOptions): boolean =>
  options.blmTradeOff !== undefined || isRatioSpan(options);

export function planPressure({ pressure: group, ratio }: ParametricOptions): Pressure | undefined {
  if (group === undefined || ratio === undefined) return undefined;
  return isRatioSpan({ ratio })
    ? { group }
    : { group, ratio: { value: parseNumber(ratio, '--ratio'), text: `${ratio}` } };
}

export function planSpan(options: ParametricOptions): Span | undefined {
  if (!isSpan(options)) return undefined;
  const { ratio, blmTradeOff } = options;
  if (blmTradeOff !== undefined && isRatioSpan(options)) {
    throw new InputError('Only one cost can vary at a time. With --blm-trade-off, give --ratio one value.');
  }
  const [parameter, flag] =
    blmTradeOff === undefined ? (['ratio', '--ratio'] as const) : (['blm', '--blm-trade-off'] as const);
  const text = blmTradeOff ?? String(ratio);
  const ends = text.split(':');
  if (ends.length !== 2) {
    throw new InputError(
      `${flag} takes from:to, such as 1:30, not "${text}". It needs no step: every change is found.`,
    );
  }
  const [from, to] = ends.map((end) => parseNumber(end, flag));
  if (from >= to) throw new InputError(`${flag} ${text} must rise. Write from:to with the lower end first.`);
  return { parameter, flag, from, to };
}
