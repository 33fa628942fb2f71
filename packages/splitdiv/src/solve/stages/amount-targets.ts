import { hasAmountTargets, searchTargets } from '@splitdiv/search/internal/stages';
import type { Stage } from '../stage.js';

/** Least-cost problems with amount targets, such as Marxan's, have their own search and bound. */
export const amountTargetsStage: Stage = {
  name: 'meeting feature targets',
  applies: (state, { presolve }) => presolve !== false && hasAmountTargets(state),
  run: (state, session) => session.drive(searchTargets(state, { branching: session.options.builtInSearch !== false })),
};
