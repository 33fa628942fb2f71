import { join } from 'node:path';
import type { Problem } from '@splitdiv/core/internal/problem';
import type { Point } from '@splitdiv/core/internal/result';
import { ANALYSIS_SPECS } from '../../options/analysis-specs.js';
import type { Job } from '../../runs/prepare.js';
import type { Journal } from '../../solve/standing.js';
import { fingerprint, keyOf } from './keys.js';
import type { Limits } from './solve-file.js';
import { SolveFolder } from './solve-folder.js';

/** What has been proved stays true under other limits, and whatever is analysed afterwards. */
const NOT_IN_KEY = ['timeLimit', 'gap', 'threads', ...Object.keys(ANALYSIS_SPECS)];

/** Where a job's solves are saved. A worker can take it. */
export interface JournalPlace {
  readonly folder: string;
  readonly base: string;
  readonly limits: Limits;
  /** Whether even a quick solve is saved, since no stored point will soon hold its answer. */
  readonly keepsAll: boolean;
}

export const solvesFolder = (outDir: string): string => join(outDir, 'solves');

export function journalPlace(outDir: string, { dataset, plan }: Job, storesPoints = true): JournalPlace {
  const { timeLimit, gap } = plan.solving;
  const { irreplaceability, alternatives } = plan.analyses;
  return {
    folder: solvesFolder(outDir),
    base: fingerprint(dataset, { ...plan, keyed: plan.keyed.filter(([name]) => !NOT_IN_KEY.includes(name)) }),
    limits: { timeLimit, gap },
    keepsAll: !storesPoints || Boolean(irreplaceability) || alternatives !== undefined,
  };
}

export const solveFolder = ({ folder, base, limits }: JournalPlace, problem: Problem, point: Point): SolveFolder =>
  new SolveFolder(join(folder, keyOf(base, point, problem.included, problem.excluded)), problem, limits);

export const journalAt = (place: JournalPlace): Journal => ({
  async open(problem, point) {
    const folder = solveFolder(place, problem, point);
    return folder.wholeLedger(await folder.read(), place.keepsAll);
  },
});
