import type { Selection } from '@splitdiv/core/internal/problem';
import type { Solution } from '@splitdiv/core/internal/result';
import type { SearchState } from './state.js';
import { withoutIdleUnits } from './tidy.js';

export interface Verdict extends Pick<Solution, 'status' | 'objective' | 'bound' | 'gap'> {
  readonly selection?: Selection;
}

/** Tidies the best selection, and says what is known of it. */
export function conclude(state: SearchState): Verdict {
  state.best &&= withoutIdleUnits(state.problem, state.best);
  return verdictOf(state);
}

/** What is known so far. It changes nothing, so the search goes on as if nobody had asked. */
export function verdictOf({ best, provedBy, bound, gap }: SearchState): Verdict {
  const [withSelection, without] = provedBy ? (['optimal', 'infeasible'] as const) : (['feasible', 'unknown'] as const);
  return {
    status: best ? withSelection : without,
    selection: best?.selection,
    objective: best?.objective ?? null,
    bound: Number.isFinite(bound) && (best || !provedBy) ? bound : null,
    gap: Number.isFinite(gap) ? gap : null,
  };
}
