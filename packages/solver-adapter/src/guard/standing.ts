import type { Model } from '@splitdiv/core/internal/model';
import type { ModelSolution } from '../contract/solver.js';
import { dot, floorOf } from './rows.js';

/** `optimal` holds to this share of the objective. */
export const PRECISION = 1e-9;

/** The best checked solution and the best bound so far. */
export class Standing {
  values?: Float64Array;
  objective = Infinity;
  bound: number;
  /** The objective's terms without their signs: what its precision is relative to. */
  size = 0;
  private readonly isWhole: boolean;

  constructor(private readonly model: Model) {
    this.bound = floorOf(model.objective, model);
    this.isWhole = model.objective.every(
      (weight, column) => weight === 0 || (model.integer[column] && Number.isInteger(weight)),
    );
  }

  offer(values: Float64Array): void {
    const weights = this.model.objective;
    const objective = dot(weights, values);
    if (objective >= this.objective) return;
    this.values = values;
    this.objective = objective;
    this.size = weights.reduce((sum, weight, column) => sum + Math.abs(weight * values[column]), 0);
  }

  raise(bound: number): void {
    const whole = this.isWhole && Number.isFinite(bound) ? Math.ceil(bound - 1e-3 - 1e-6 * Math.abs(bound)) : bound;
    this.bound = Math.max(this.bound, bound, whole);
  }

  /** Whether the bound meets the solution. Weights larger than the objective limit how well that can be known. */
  isClosed(largestWeight = 0): boolean {
    return this.bound === Infinity || this.objective - this.bound <= PRECISION * Math.max(this.size, largestWeight);
  }

  /** Fixes the integer columns whose weight alone would make a solution worse than ours. */
  withoutWorse(model: Model): Model {
    const room = this.objective - floorOf(model.objective, model) + PRECISION * this.size;
    if (!(room >= 0 && room < Infinity)) return model;
    const [lower, upper] = [model.lower.slice(), model.upper.slice()];
    model.objective.forEach((weight, column) => {
      if (!model.integer[column] || Math.abs(weight) <= 2 * room) return;
      if (weight > 0) upper[column] = Math.min(upper[column], Math.ceil(lower[column]));
      else lower[column] = Math.max(lower[column], Math.floor(upper[column]));
    });
    return { ...model, lower, upper };
  }

  answer(solver: string): ModelSolution {
    const { values, objective, bound } = this;
    if (!values) return { status: bound === Infinity ? 'infeasible' : 'unknown', bound, solver };
    return this.isClosed()
      ? { status: 'optimal', values, objective, bound: objective, solver }
      : { status: 'feasible', values, objective, bound, solver };
  }
}
