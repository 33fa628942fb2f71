import type { Controls, SolveOptions } from './solve-options.js';
import type { OptionSpecs } from './spec.js';

export const SOLVE_SPECS: OptionSpecs<Omit<SolveOptions, keyof Controls>> = {
  solver: {
    type: 'text',
    value: 'name',
    help: 'auto (the default), cbc, glpk, glpk.js, highs, cbc-native, glpk-native or race',
    solving: true,
  },
  solverPath: { type: 'text', value: 'file', help: "the solver's executable", solving: true },
  timeLimit: {
    type: 'number',
    value: 'seconds',
    help: 'stop with the best selection so far; in a range, for each point',
    solving: true,
  },
  gap: { type: 'amount', value: 'p%', help: 'stop once proved this close to the optimum', solving: true },
  threads: { type: 'count', least: 1, help: 'threads for each solve', solving: true },
  presolve: { type: 'switch', onByDefault: true, help: "give the solver the paper's plain model", solving: true },
  builtInSearch: { type: 'switch', onByDefault: true, help: 'leave all branching to the solver', solving: true },
};
