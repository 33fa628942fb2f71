import type { Problem } from '@splitdiv/core/internal/problem';
import type { SearchState } from '@splitdiv/search/internal/state';
import type { Session } from '../session.js';
import { solverStage } from './solver.js';

/** Most searches end within this time, and the others have a good selection to start the solver from. */
const SECONDS_ALONE = 2;

/** The model is built on the search's thread and without a pause, so a larger one would overrun a time limit. */
const LARGEST_MODEL = 2e5;

/** An occurrence enters the rows of every tree. */
const modelSize = ({ holdings, splits, taxa }: Problem): number =>
  holdings.items.length * Math.max(1, splits.weight.length / taxa.length);

/** Runs a search that needs one thread, and gives any others to the solver. Both add to the same state. */
export async function withSolverBeside(
  state: SearchState,
  session: Session,
  search: () => Promise<void>,
  secondsAlone = SECONDS_ALONE,
): Promise<void> {
  if (session.spareThreads < 1 || modelSize(state.problem) > LARGEST_MODEL) return search();
  const { needsExactProof } = state;
  const stop = new AbortController();
  let solving: Promise<void> | undefined;
  const timer = setTimeout(() => {
    // The search does not need this solver. If it comes to, the solver's own stage meets the fault and reports it.
    if (!session.finished) solving = solverStage.run(state, session.aside(stop.signal)).catch(() => undefined);
  }, 1000 * secondsAlone);
  let wantsAnswer = false;
  try {
    await search();
    wantsAnswer = !state.provedBy && session.stoppedBy !== 'gap';
  } finally {
    clearTimeout(timer);
    stop.abort(wantsAnswer ? undefined : 'discard');
    await solving;
    state.needsExactProof = needsExactProof;
  }
}
