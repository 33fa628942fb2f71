import type { Selection } from '../choice/choice.js';
import { lockedUnits } from '../choice/fixing.js';
import { costOf, diversityOfSelection, keptTaxa, totalDiversity } from '../choice/measures.js';
import { formulate } from '../formulations/formulate.js';
import type { Model } from '../model/model.js';
import { objectiveOf, violations } from '../problem/evaluate.js';
import type { Problem as InnerProblem } from '../problem/problem.js';
import { InputError } from '../util/errors.js';
import { markedIn, marksAt } from '../util/indices.js';
import { quoted } from '../util/words.js';
import { indexIn, setOf } from './checks.js';
import { innerProblem, type Problem } from './problem.js';

/** A selection, judged on the problem's own data. */
export interface ScoredSelection {
  readonly selected: readonly string[];
  /** The diversity under a size or budget, the lowest share under `worstCase`, and otherwise the cost. */
  readonly objective: number;
  readonly diversity: number;
  readonly totalDiversity: number;
  /** With its boundary term. */
  readonly cost: number;
  readonly keptTaxa: readonly string[];
  /** Each limit or constraint that it breaks, in words. A valid selection has none. */
  readonly violations: readonly string[];
}

/** The problem's objective is `sign` × the model's + `offset`. */
export interface ProblemModel extends Model {
  readonly sign: 1 | -1;
  readonly offset: number;
}

/** Solvers take a value this near a whole number for whole. */
const NEARLY_WHOLE = 1e-4;

export function scoreSelection(problem: Problem, names: readonly string[]): ScoredSelection {
  const inner = innerProblem(problem);
  const units = setOf(indexIn(inner.units, 'unit', "Spell it as in the problem's `units`."))(names, 'The selection');
  return scored(inner, marksAt(units, inner.units.length));
}

/** The whole problem as an integer program. Column i is 1 when unit i is chosen; other columns follow the units. */
export function buildModel(problem: Problem): ProblemModel {
  const inner = innerProblem(problem);
  const { model, sign, offset } = formulate(inner, { fixed: lockedUnits(inner), presolve: true });
  return { ...model, sign, offset };
}

/** The selection in a solver's values for `buildModel`'s columns. Only the units' values are trusted or needed. */
export function readSolution(problem: Problem, values: ArrayLike<number>): ScoredSelection {
  const inner = innerProblem(problem);
  const selection = Uint8Array.from(inner.units, (name, unit) => {
    const value: unknown = values?.[unit];
    if (typeof value === 'number' && Math.abs(Math.abs(value - 0.5) - 0.5) <= NEARLY_WHOLE) return Math.round(value);
    const cause = `Column ${unit}, for ${quoted(name)}, must be 0 or 1, not ${String(value)}.`;
    throw new InputError(`${cause} Give an integer solution, with a value for each column in order.`);
  });
  return scored(inner, selection);
}

function scored(problem: InnerProblem, selection: Selection): ScoredSelection {
  return {
    selected: markedIn(selection).map((unit) => problem.units[unit]),
    objective: objectiveOf(problem, selection),
    diversity: diversityOfSelection(problem, selection),
    totalDiversity: totalDiversity(problem),
    cost: costOf(problem, selection),
    keptTaxa: markedIn(keptTaxa(problem, selection)).map((taxon) => problem.taxa[taxon]),
    violations: violations(problem, selection),
  };
}
