import type { Stage } from '../stage.js';

/** Least-cost problems with amount targets, such as Marxan's, have their own search and bound. */
export const amountTargetsStage: Stage = {
  name: 'meeting feature targets',
  applies: ({ minimising, problem }, { presolve }) =>
    presolve !== false && minimising && problem.constraints.some(({ kind }) => kind === 'amount-targets'),
  async run(state, context) {
    const { searchAmounts } = await import('@splitdiv/search/internal/stages');
    await context.drive(searchAmounts(state, { branching: context.options.builtInSearch !== false }));
  },
};
