import type { Method, SearchPlan } from '@splitdiv/search/internal/stages';
import type { Crew, SearchState } from '@splitdiv/search/internal/state';
import { withSolverBeside } from './beside.js';
import type { Session } from '../session.js';
import type { Stage } from '../stage.js';

/** How long a first selection may take when the time is already up. */
const GRACE_SECONDS = 0.5;

export async function follow(
  method: Method,
  state: SearchState,
  session: Session,
  branching: SearchPlan['branching'],
): Promise<void> {
  const plan = { branching, gap: session.options.gap ?? 0, timed: session.secondsLeft < Infinity };
  if (state.provedBy || !method.applies(state, plan)) return;
  if (!session.finished) session.begin(method.name);
  const { threads = 1, hireCrew } = session.options;
  let crew: Crew | undefined;
  if (threads > 1 && hireCrew) state.crew = () => (crew ??= hireCrew(threads));
  const search = async (): Promise<void> => {
    const rest = await session.drive(method.open(state, plan), GRACE_SECONDS);
    if (rest) await session.drive(rest);
  };
  try {
    const leavesThreads = branching === 'limited' && method.keepsToOneThread?.(state.problem);
    await (leavesThreads ? withSolverBeside(state, session, search) : search());
  } finally {
    state.crew = undefined;
    crew?.dismiss();
  }
}

/** Local search, bounds and fixing, then branch and bound where that beats a general solver. */
export const searchStage: Stage = {
  givesFirstSelection: true,
  applies: (_, { presolve }) => presolve !== false,
  async run(state, session) {
    const { METHODS } = await import('@splitdiv/search/internal/stages');
    const branching = session.options.builtInSearch === false ? 'none' : 'limited';
    for (const method of METHODS) await follow(method, state, session, branching);
  },
};

/** For the few problems on which a solver's proof cannot be believed. */
export const exhaustiveStage: Stage = {
  applies: ({ needsExactProof }) => needsExactProof,
  async run(state, session) {
    const { generalMethod, hasPlainShares } = await import('@splitdiv/search/internal/stages');
    // Other bounds see only the mean of the trees, and would never close the gap.
    if (state.problem.goal.kind === 'worst-case' && !hasPlainShares(state.problem)) return;
    await follow(generalMethod, state, session, 'exhaustive');
  },
};
