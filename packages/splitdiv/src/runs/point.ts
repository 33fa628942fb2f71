import type { Point } from '@splitdiv/core/internal/result';
import { InputError, sumOf } from '@splitdiv/core/internal/util';
import type { Dataset } from '@splitdiv/readers/internal/datasets';
import {
  countOf,
  parseAmount,
  parseCount,
  parseNumber,
  parseShare,
  tidy,
  type Amount,
} from '@splitdiv/readers/internal/options';

export const POINT_NAMES = ['size', 'budget', 'target', 'diet', 'blm'] as const satisfies readonly (keyof Point)[];

export type PointOptions<Value = Amount> = { readonly [Name in keyof Point]?: Value };

function sizeOf(size: Amount, { units }: Dataset): number {
  const count = countOf(parseCount(size, '--size'), units.length);
  if (count >= 1) return count;
  throw new InputError(`--size ${size} allows none of the ${units.length} to be chosen. Ask for at least 1.`);
}

function budgetOf(budget: Amount, { costs }: Dataset): number {
  const { value, isShare } = parseAmount(budget, '--budget');
  return isShare ? tidy(value * sumOf(costs)) : value;
}

const RESOLVERS: Readonly<Record<keyof Point, (amount: Amount, dataset: Dataset) => number>> = {
  size: sizeOf,
  budget: budgetOf,
  target: (target) => parseShare(target, '--target'),
  diet: (diet) => parseShare(diet, '--diet'),
  blm: (blm) => parseNumber(blm, '--blm'),
};

export const hasGoal = ({ size, budget, target }: PointOptions<unknown>): boolean =>
  size !== undefined || budget !== undefined || target !== undefined;

/** Turns percentages into numbers, and fills in the budget and boundary weight that the files themselves state. */
export function resolvePoint(dataset: Dataset, options: PointOptions): Point {
  const given: PointOptions = {
    ...options,
    budget: hasGoal(options) ? options.budget : dataset.fileBudget,
    blm: options.blm ?? dataset.marxan?.blm,
  };
  const point: Partial<Record<keyof Point, number>> = {};
  for (const name of POINT_NAMES) {
    if (given[name] !== undefined) point[name] = RESOLVERS[name](given[name], dataset);
  }
  return point;
}
