import { findSolver } from '@splitdiv/solver-adapter';
import { solveProblem as solveOn } from '../../dist/problems/solve-problem.js';

/** Solves with this machine's solvers. */
export const solveProblem: typeof solveOn = (problem, options) => solveOn(problem, { findSolver, ...options });
