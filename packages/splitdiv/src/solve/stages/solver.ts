import type { Formulation } from '@splitdiv/core/internal/formulations';
import {
  FREE,
  LEAST_RESOLVED,
  objectiveOf,
  OPTIMALITY,
  violations,
  type Selection,
  type UnitRow,
} from '@splitdiv/core/internal/problem';
import { largestOf } from '@splitdiv/core/internal/util';
import type { Part, SearchState } from '@splitdiv/search/internal/state';
import type { ModelSolution } from '@splitdiv/solver-adapter';
import type { Session } from '../session.js';
import type { Stage } from '../stage.js';
import { WorstCase } from '../worst-case.js';

/** How far a solver's objective may be from the true one of its selection, for its proof to be about that selection. */
const AGREEMENT = 2 * OPTIMALITY;

/** A curve starts with few tangents. Each selection that the solver finds adds those that touch there. */
const TANGENT_TOLERANCE = 1e-3;

/** Gives what is left to the solver, and asks again whenever its answer does not hold on the original data. */
export const solverStage: Stage = {
  name: 'solver',
  applies: () => true,
  async run(state, session) {
    const { cutOff, formulate } = await import('@splitdiv/core/internal/formulations');
    const { problem } = state;
    const presolve = session.options.presolve !== false;
    const cuts: UnitRow[] = [];
    const tangents = { tolerance: TANGENT_TOLERANCE, exactAt: state.best ? [state.best.selection] : [] };
    const worstCase = problem.goal.kind === 'worst-case' ? new WorstCase(state, presolve) : undefined;
    // A search beside the solver may change the best selection meanwhile.
    const held = (): SearchState['best'] =>
      state.best && liesIn(session.options.part, state.best.selection) ? state.best : undefined;
    while (!session.finished) {
      const decisive = worstCase?.decisive;
      const isWhole = cuts.length === 0 && decisive === undefined;
      const best = presolve ? state.best : undefined;
      // Freeing the units on which the best selection differs keeps it in the model, as a start, but would undo a part.
      const start = presolve ? held()?.selection : undefined;
      const fixed = state.fixed.map((value, unit) => (start && value !== start[unit] ? FREE : value));
      const atBest = best && !state.minimising ? best.objective * (1 - AGREEMENT) : undefined;
      const floor = decisive === undefined ? atBest : state.cutoff;
      const ceiling = state.minimising && state.best ? state.best.objective : state.ceiling;
      const systems = worstCase?.systems;
      const formulation = formulate(problem, {
        fixed,
        presolve,
        floor,
        ceiling,
        cuts,
        systems,
        decisive,
        loose: true,
        ...tangents,
      });
      const solution = await solveFormulation(formulation, isWhole ? start : undefined, session);
      if (state.provedBy) return;
      if (isWhole && overlooksBest({ best: held(), minimising: state.minimising }, formulation, solution)) {
        state.needsExactProof = true;
        return;
      }
      if (solution.status === 'infeasible') return state.prove('solver');
      const selection = solution.values && Uint8Array.from(solution.values.subarray(0, fixed.length));
      if (selection) state.offer(selection);
      if (selection) tangents.exactAt.push(selection);
      if (isBeyondTolerances(state, formulation, solution)) {
        // A cheaper selection rules out the heavy terms that hid the light ones.
        if (state.minimising && (state.best?.objective ?? Infinity) < ceiling) continue;
        state.needsExactProof = solution.status === 'optimal';
        return;
      }
      const isProof = selection && holdsUp(state, selection, scaled(formulation, solution.objective ?? NaN));
      if (isProof && solution.status === 'optimal') return state.prove('solver');
      if (Number.isFinite(solution.bound)) state.tighten(scaled(formulation, solution.bound), 'solver');
      if (selection && worstCase?.sharpen(selection)) continue;
      if (!selection || isProof) return;
      cuts.push(cutOff(problem, selection));
    }
  },
};

const liesIn = (part: Part | undefined, selection: Selection): boolean =>
  part?.fixed.every((value, unit) => value === FREE || value === selection[unit]) ?? true;

const scaled = ({ sign, offset }: Formulation, value: number): number => sign * value + offset;

function solveFormulation(
  formulation: Formulation,
  start: Selection | undefined,
  session: Session,
): Promise<ModelSolution> {
  const { model } = formulation;
  const inProblem = (value?: number): number | undefined =>
    value === undefined ? undefined : scaled(formulation, value);
  const values = new Float64Array(model.objective.length);
  values.set(start ?? []);
  return session.solveModel(model, {
    start: start && !model.integer.includes(1, start.length) ? values : undefined,
    gap: solverGap(formulation, session.options.gap),
    onProgress: ({ objective, bound }) => session.report({ objective: inProblem(objective), bound: inProblem(bound) }),
  });
}

/** The solver does not see the offset. Leaving out a positive one only makes its gap the stricter. */
function solverGap({ offset }: Formulation, gap = 0): number {
  return offset >= 0 ? gap / (1 + gap) : 0;
}

/** A solver's tolerances follow the largest coefficient, so it can overlook small ones that decide a small optimum. */
function isBeyondTolerances(state: SearchState, formulation: Formulation, { objective }: ModelSolution): boolean {
  if (objective === undefined) return false;
  const sizes = formulation.model.objective.filter((coefficient) => coefficient !== 0).map(Math.abs);
  const largest = largestOf(sizes);
  const optimum = Math.abs(state.best?.objective ?? scaled(formulation, objective));
  return optimum < LEAST_RESOLVED * largest && (state.minimising || sizes.some((size) => size < 1e-6 * largest));
}

/** Whether the solver's bound rules out the best selection, which is in the model and known to be valid. */
function overlooksBest(
  { best, minimising }: Pick<SearchState, 'best' | 'minimising'>,
  formulation: Formulation,
  { bound }: ModelSolution,
): boolean {
  if (!best) return false;
  const excess = (scaled(formulation, bound) - best.objective) * (minimising ? 1 : -1);
  return excess > 100 * OPTIMALITY * Math.max(Math.abs(best.objective), largestOf(formulation.model.objective));
}

function holdsUp(state: SearchState, selection: Selection, claimed: number): boolean {
  if (violations(state.problem, selection).length > 0) return false;
  const actual = state.best?.objective ?? objectiveOf(state.problem, selection);
  const overstated = state.minimising ? actual - claimed : claimed - actual;
  return overstated <= AGREEMENT * Math.abs(actual);
}
