import type { Model } from '@splitdiv/core/internal/model';
import { propagate } from './propagate.js';
import { breachesOf, type Bounds } from './rows.js';

const SWEEPS = 12;
/** How far out a continuous value may be in a solution that is accepted without another LP. */
const NOISE = 1e-9;

export type Completion =
  /** `best` if no other continuous values give a lower objective. */
  | { readonly kind: 'best' | 'valid'; readonly values: Float64Array }
  /** `undecided` takes an LP to settle. */
  | { readonly kind: 'impossible' | 'undecided' };

/** Whole where they must be, and within their bounds. */
export const rounded = ({ integer, lower, upper }: Model, values: Float64Array): Float64Array =>
  lower.map((least, column) => {
    const value = values[column] || 0;
    if (!integer[column]) return Math.min(Math.max(value, least), upper[column]);
    return Math.min(Math.max(Math.round(value), Math.ceil(least)), Math.floor(upper[column])) + 0;
  });

export const withIntegersFixed = (model: Model, values: Float64Array): Model => ({
  ...model,
  lower: model.lower.map((bound, column) => (model.integer[column] ? values[column] : bound)),
  upper: model.upper.map((bound, column) => (model.integer[column] ? values[column] : bound)),
});

/** Looks for continuous values that suit the integer ones, without a solver and so without its tolerances. */
export function complete(model: Model, values: Float64Array): Completion {
  const bounds = propagate(model, withIntegersFixed(model, values), SWEEPS);
  if (!bounds) return { kind: 'impossible' };
  const given = rounded({ ...model, ...bounds }, values);
  for (const indifferent of [given, bounds.upper, bounds.lower]) {
    const best = atBestBounds(model.objective, bounds, indifferent);
    if (best.every(Number.isFinite) && breachesOf(model, best).length === 0) return { kind: 'best', values: best };
  }
  return breachesOf(model, given, NOISE).length === 0 ? { kind: 'valid', values: given } : { kind: 'undecided' };
}

const atBestBounds = (objective: Float64Array, { lower, upper }: Bounds, indifferent: Float64Array): Float64Array =>
  objective.map((weight, column) => (weight === 0 ? indifferent : weight > 0 ? lower : upper)[column] + 0);
