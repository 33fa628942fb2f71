export { readDiversity, type Diversity, type DiversityOptions } from './plain/read-diversity.js';
export { InputError } from './util/errors.js';
export { ModelBuilder } from './model/builder.js';
export { writeLp } from './model/lp.js';
export type { Model } from './model/model.js';
export { writeMps } from './model/mps.js';
export type { Goal, Problem } from './plain/problem.js';
