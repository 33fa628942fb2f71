import type { Model } from '@splitdiv/core/internal/model';
import type { Claim, Control, Run, Task } from '../contract/adapter.js';
import { restore, type Prepared } from './prepare.js';
import { floorOf } from './rows.js';

/** A solver's objective may be out by this share of the largest weight. */
const SOLVER_ERROR = 1e-10;

export interface Question extends Omit<Task, 'model'> {
  /** The objective that the solver is to see as zero. */
  readonly origin: number;
  readonly pruningTolerance: number;
}

/** A claim in the original columns and units, with a bound that allows for the solver's errors. */
export interface Opinion extends Claim {
  /** With `optimal`, the objective that the solver believes its values to have. */
  readonly believed: number;
}

/** Runs a solver once on a prepared model. */
export async function consult(run: Run, prepared: Prepared, question: Question, control: Control): Promise<Opinion> {
  const { columns, offset, scale, largest } = prepared;
  const { origin, pruningTolerance, start, ...settings } = question;
  if (prepared.model.rowLower.length === 0) return withoutRows(prepared);
  const constant = (offset - origin) * scale;
  const model = constant === 0 ? prepared.model : withConstant(prepared.model, constant);
  const unscaled = (objective: number): number => origin + objective / scale;
  const safe = (bound: number): number => {
    const overlooked = Number.isFinite(bound) && largest > 0 ? pruningTolerance * (1 + Math.abs(bound)) : 0;
    return unscaled(bound - overlooked) - SOLVER_ERROR * largest;
  };
  const claim = await run(
    {
      ...settings,
      model,
      start: start && model.lower.map((fixed, place) => (place < columns.length ? start[columns[place]] : fixed)),
    },
    {
      signal: control.signal,
      report: ({ objective = Infinity, bound = -Infinity }) =>
        control.report({ objective: unscaled(objective), bound: safe(bound) }),
    },
  );
  return {
    ending: claim.ending,
    values: claim.values && restore(prepared, claim.values),
    bound: Math.max(safe(claim.bound), offset + floorOf(prepared.model.objective, prepared.model) / scale),
    believed: unscaled(claim.bound),
  };
}

/** A fixed column is the one way to state a constant that every solver reads alike. */
function withConstant(model: Model, constant: number): Model {
  return {
    ...model,
    objective: Float64Array.from([...model.objective, 1]),
    lower: Float64Array.from([...model.lower, constant]),
    upper: Float64Array.from([...model.upper, constant]),
    integer: Uint8Array.from([...model.integer, 0]),
  };
}

/** With no rows, a column is left only if it can improve the objective for ever, or if its rows were negligible. */
function withoutRows(prepared: Prepared): Opinion {
  const { objective, lower, upper } = prepared.model;
  const bound = prepared.offset + floorOf(objective, prepared.model) / prepared.scale;
  if (bound === -Infinity) return { ending: 'unbounded', bound, believed: bound };
  const values = objective.map((weight, column) => (weight < 0 ? upper : lower)[column]);
  return { ending: 'optimal', values: restore(prepared, values), bound, believed: bound };
}
