import type { Selection } from '@splitdiv/core/internal/problem';
import type { Solution } from '@splitdiv/core/internal/result';
import type { Crew, Part, SearchState } from '@splitdiv/search/internal/state';
import type { Solver } from '@splitdiv/solver-adapter';
import type { Controls } from '../options/solve-options.js';
import type { SolvingPlan } from '../plan/solving.js';

/** What a solve has of the world outside its plan. */
export interface Surroundings extends Controls {
  /** Without one, the built-in search goes on where a solver would take over. */
  readonly findSolver?: (name: string | undefined, where: { readonly path?: string }) => Promise<Solver>;
  /** Without it, the built-in search has one thread. */
  readonly hireCrew?: (threads: number) => Crew;
}

export interface EngineOptions extends SolvingPlan, Surroundings {
  /** Selections worth trying first, such as a neighbouring point's. They need not be valid. */
  readonly starts?: readonly Selection[];
  /** Searches only this part. What the solve then proves holds for the part alone; its selection may lie outside. */
  readonly part?: Part;
  /** Gets the state, which may be read and offered selections whenever the solve pauses. */
  readonly onOpen?: (state: SearchState) => void;
  /** Hears how the solve stands, as often as its progress. It hears nothing of a `part`. */
  readonly onInterim?: (outcome: Outcome) => void;
}

/** How a solve ended. A selection here has been checked against the problem's own data. */
export interface Outcome extends Pick<
  Solution,
  'status' | 'objective' | 'bound' | 'gap' | 'solver' | 'provedBy' | 'stoppedBy' | 'warnings'
> {
  readonly selection?: Selection;
}
