import { hasAmountTargets } from '@splitdiv/search/internal/state';
import type { Stage } from '../stage.js';

/** Least-cost problems with amount targets, such as Marxan's, have their own search and bound. */
export const amountTargetsStage: Stage = {
  name: 'meeting feature targets',
  applies: (state, { presolve }) => presolve !== false && hasAmountTargets(state),
  async run(state, session) {
    const { searchTargets } = await import('@splitdiv/search/internal/stages');
    await session.drive(searchTargets(state, { branching: session.options.builtInSearch !== false }));
  },
};
