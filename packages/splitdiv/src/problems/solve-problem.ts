import { explainInfeasible, type Problem } from '@splitdiv/core/internal/problem';
import { conclude, openSearch, restated, type SearchState } from '@splitdiv/search/internal/state';
import type { EngineOptions, Outcome } from '../solve/outcome.js';
import { isPauseDue, pause } from '../solve/pause.js';
import { Session } from '../solve/session.js';
import type { Stage } from '../solve/stage.js';
import { greedyStage } from '../solve/stages/greedy.js';
import { exhaustiveStage, searchStage } from '../solve/stages/search.js';
import { solverStage } from '../solve/stages/solver.js';

const STAGES: readonly Stage[] = [greedyStage, searchStage, solverStage, exhaustiveStage];

const DOUBT =
  "The solver's proof did not hold up, which happens when weights or costs lie many orders of magnitude apart. Round the smallest to zero, or try another --solver.";

const NO_SOLVER = 'Only a solver can prove this problem, and there is none here.';

export function openState(problem: Problem, { presolve, starts, part }: EngineOptions): SearchState {
  const state = openSearch(presolve === false ? problem : restated(problem), starts);
  if (part) state.fixed.set(part.fixed);
  if (part) state.tighten(part.bound);
  return state;
}

export async function solveProblem(problem: Problem, options: EngineOptions = {}): Promise<Outcome> {
  if (isPauseDue()) await pause();
  const solver = await options.findSolver?.(options.solver, { path: options.solverPath });
  const state = openState(problem, options);
  options.onOpen?.(state);
  const session = new Session(state, solver, options);
  if (!state.best && explainInfeasible(problem).length > 0) state.prove('inspection');
  for (const stage of STAGES) {
    if (state.provedBy) break;
    if ((session.finished && !stage.givesFirstSelection) || !stage.applies(state, options)) continue;
    if (stage.name) session.begin(stage.name);
    await stage.run(state, session);
  }
  return outcomeOf(state, session);
}

function outcomeOf(state: SearchState, session: Session): Outcome {
  const { provedBy } = state;
  const doubted = state.needsExactProof && !provedBy && !session.stoppedBy;
  // A solver stops a moment before the clock runs out, or because something else has signalled it.
  const otherwise = session.secondsLeft < 2 ? 'time-limit' : 'interrupt';
  return {
    ...conclude(state),
    solver: session.solverName,
    provedBy: provedBy ?? null,
    stoppedBy: provedBy || doubted ? null : (session.stoppedBy ?? otherwise),
    warnings: doubted ? [session.options.findSolver ? DOUBT : NO_SOLVER] : [],
  };
}
