export { availableCores } from './hosts/cores.js';
export { findSolver, listSolvers, type FindOptions } from './registry.js';
export type {
  ModelSolution,
  Solver,
  SolverAbilities,
  SolverListing,
  SolverProgress,
  SolverSettings,
} from './contract/solver.js';
export type { Model } from '@splitdiv/core/internal/model';
