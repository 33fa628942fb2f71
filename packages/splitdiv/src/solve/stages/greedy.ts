import { solveGreedily } from '@splitdiv/search/internal/state';
import type { Stage } from '../stage.js';

export const greedyStage: Stage = {
  name: 'greedy',
  givesFirstSelection: true,
  applies: (_, { presolve }) => presolve !== false,
  run: (state) => Promise.resolve(solveGreedily(state)),
};
