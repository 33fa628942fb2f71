export { ModelBuilder } from './model/builder.js';
export { writeLp } from './model/lp.js';
export type { Model } from './model/model.js';
export { writeMps } from './model/mps.js';
export { buildProblem } from './plain/build-problem.js';
export type { ProblemInput } from './plain/input.js';
export type { Goal, Problem } from './plain/problem.js';
export { readDiversity, type Diversity, type DiversityOptions } from './plain/read-diversity.js';
export {
  buildModel,
  readSolution,
  scoreSelection,
  type ProblemModel,
  type ScoredSelection,
} from './plain/selections.js';
export { InputError } from './util/errors.js';
