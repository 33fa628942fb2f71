import type { Goal, Problem } from '@splitdiv/core';
import { publicProblem } from '@splitdiv/core/internal/problem';
import { emptyLog } from '../files/input-log.js';
import { deriveBoundary } from '../geometry/derive-boundary.js';
import { readDataset as load } from '../load/load-dataset.js';
import { readMarxanDataset } from '../marxan/load-project.js';
import { planReading } from '../options/plan.js';
import { startReading } from '../reading/reading.js';
import { memoryFiles, type FileContents } from './memory-files.js';
import { checkRequest, type DatasetRequest } from './request.js';

/** Inputs that have been read and matched by name. */
export interface Dataset {
  /** What can be chosen: the areas, or else the taxa. */
  readonly units: readonly string[];
  readonly taxa: readonly string[];
  /** Those of the table `groups`, in the form that a goal takes. */
  readonly groups: readonly { readonly name: string; readonly taxa: readonly string[] }[];
  /** How each input was understood. */
  readonly notes: readonly string[];
  /** Doubts about the inputs that could change the answer. */
  readonly warnings: readonly string[];
  /** A Marxan project keeps its targets, and its BLM unless the goal has one. */
  problem(goal?: Goal): Problem;
}

/** Reads the files that a request names. A fault in either is an `InputError`. */
export async function readDataset(request: DatasetRequest, files: FileContents = {}): Promise<Dataset> {
  checkRequest(request);
  const reading = await startReading(planReading(request), emptyLog(memoryFiles(files)));
  const data = await (request.kind === 'marxan'
    ? readMarxanDataset(request.project, reading, { needsBoundary: true })
    : load(request.kind, reading, {}));
  const { units, taxa, notes, warnings, geography, marxan, taxonGroups = [] } = data;
  const groups = [...taxonGroups].map(([name, members]) => ({ name, taxa: members.map((taxon) => taxa[taxon]) }));
  function problem(goal: Goal = {}): Problem {
    const log = emptyLog(reading.log.files);
    const derives = (goal?.blm || goal?.connected) && geography?.shapes;
    const boundary = data.boundary ?? (derives ? deriveBoundary({ names: [...units], geography }, log) : undefined);
    const weighted = marxan && boundary ? { ...goal, blm: goal?.blm ?? marxan.blm } : goal;
    return publicProblem({ ...data, boundary }, weighted, [...warnings, ...log.warnings]);
  }
  return { units, taxa, groups, notes, warnings, problem };
}
