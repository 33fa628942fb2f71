import type { SearchPlan } from '@splitdiv/search/internal/stages';
import type { SearchState } from '@splitdiv/search/internal/state';
import type { Session } from '../session.js';
import type { Stage } from '../stage.js';

/** How long a first selection may take when the time is already up. */
const GRACE_SECONDS = 0.5;

async function run(state: SearchState, session: Session, branching: SearchPlan['branching']): Promise<void> {
  const { Root, searchDiversity } = await import('@splitdiv/search/internal/stages');
  const root = await session.drive(Root.open(state), GRACE_SECONDS);
  const plan = { branching, gap: session.options.gap ?? 0, timed: session.secondsLeft < Infinity };
  await session.drive(searchDiversity(state, root, plan));
}

/** Local search, bounds and fixing, then branch and bound where that beats a general solver. */
export const searchStage: Stage = {
  name: 'searching',
  givesFirstSelection: true,
  applies: ({ problem, minimising, floor }, { presolve }) =>
    presolve !== false &&
    problem.goal.kind !== 'worst-case' &&
    // The stage for amount targets does better when they are all that there is to meet.
    !(
      minimising &&
      floor <= 0 &&
      problem.constraints.every(({ kind }) => kind === 'amount-targets') &&
      problem.constraints.length > 0
    ),
  run: (state, session) => run(state, session, session.options.builtInSearch === false ? 'none' : 'limited'),
};

/** For the few problems on which a solver's proof cannot be believed. */
export const exhaustiveStage: Stage = {
  name: 'searching',
  applies: ({ problem, needsExactProof }) => needsExactProof && problem.goal.kind !== 'worst-case',
  run: (state, session) => run(state, session, 'exhaustive'),
};
