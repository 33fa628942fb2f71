import { readFile } from 'node:fs/promises';
import {
  FREE,
  objectiveOf,
  OPTIMALITY,
  violations,
  type Problem,
  type Selection,
} from '@splitdiv/core/internal/problem';
import type { Part } from '@splitdiv/search/internal/state';
import { VERSION } from '../../documents/version.js';
import type { SolvingPlan } from '../../plan/solving.js';
import { selectedNames, selectionOf } from '../../problems/describe.js';
import { fixedInAll, type Standing } from '../../solve/standing.js';
import { checkFormatVersion } from '../files/read-document.js';
import { digestOf } from './digest.js';
import { hadFaults } from './doubts.js';
import { sha256 } from './keys.js';

const FORMAT = 'splitdiv-solve';
const FORMAT_VERSION = 1;

export type Limits = Pick<SolvingPlan, 'timeLimit' | 'gap'>;

/** Where a record stands among the others of its solve. */
export interface Lineage {
  /** Of a split, its number. Of a whole solve, the number of the last split whose work it holds. */
  readonly generation?: number;
  /** Of a split: how many shares its parts are dealt into. */
  readonly shares?: number;
  /** Of a share: which one it is, after the checksum of its split. */
  readonly share?: string;
}

interface Content extends Lineage, Limits, Pick<Standing, 'solver' | 'provedBy' | 'reached'> {
  /** The digest of the problem, as it was built from the data. */
  readonly problem: string;
  readonly selected?: readonly string[];
  readonly objective?: number;
  /** A sign for each unit: 0 or 1 where all parts agree, and - elsewhere. */
  readonly fixed: string;
  /** Each has a sign for each - above. A bound of null is none. */
  readonly parts: readonly {
    readonly bound: number | null;
    readonly fixed: string;
    readonly counts?: Part['counts'];
  }[];
}

export interface SolveFile extends Lineage {
  readonly checksum: string;
  /** Absent when the file is about another problem, its release had faulty proofs, or its selection fails the check. */
  readonly standing?: Standing;
  /** Not checked. */
  readonly selection?: Selection;
}

const signOf = (value: number): string => (value === FREE ? '-' : String(value));
const valueOf = (sign: string): number => (sign === '-' ? FREE : Number(sign));

export function solveText(problem: Problem, { best, parts, ...rest }: Standing, more: Lineage & Limits): string {
  const common = parts.length > 0 ? fixedInAll(parts) : [];
  const content: Content = {
    problem: digestOf(problem),
    ...more,
    ...rest,
    ...(best && { objective: objectiveOf(problem, best), selected: selectedNames(problem, best) }),
    fixed: Array.from(common, signOf).join(''),
    parts: parts.map(({ fixed, bound, counts }) => ({
      bound: Number.isFinite(bound) ? bound : null,
      fixed: Array.from(
        fixed.filter((_, unit) => common[unit] === FREE),
        signOf,
      ).join(''),
      counts: counts && { fewest: counts.fewest, most: Math.min(counts.most, fixed.length) },
    })),
  };
  const head = { format: FORMAT, formatVersion: FORMAT_VERSION, version: VERSION, sha256: sha256(content) };
  return `${JSON.stringify({ ...head, solve: content })}\n`;
}

function partsIn({ fixed: common, parts }: Content, { goal }: Problem): Part[] {
  const shared = Int8Array.from(common, valueOf);
  return parts.map(({ fixed, bound, counts }) => {
    let at = 0;
    return {
      fixed: shared.map((value) => (value === FREE ? valueOf(fixed[at++]) : value)),
      bound: bound ?? (goal.kind === 'least-cost' ? -Infinity : Infinity),
      counts,
    };
  });
}

/** Parts were closed on the strength of the selection, so they count only if it is as good as it was said to be. */
function holds(problem: Problem, selection: Selection, objective = NaN): boolean {
  const isClose = Math.abs(objectiveOf(problem, selection) - objective) <= OPTIMALITY * Math.abs(objective);
  return isClose && violations(problem, selection).length === 0;
}

/** A damaged file counts as none. A solve has reached its limit only while the limits are the same. */
export async function readSolve(path: string, problem: Problem, limits: Limits): Promise<SolveFile | undefined> {
  const stored = await readFile(path, 'utf8')
    .then((text) => JSON.parse(text) as Record<string, unknown> | null)
    .catch(() => null);
  if (stored?.format !== FORMAT) return undefined;
  checkFormatVersion(stored.formatVersion, FORMAT_VERSION, { file: path });
  const checksum = sha256(stored.solve ?? null);
  if (!stored.solve || stored.sha256 !== checksum) return undefined;
  const content = stored.solve as Content;
  const { generation, shares, share, selected, objective, solver, provedBy } = content;
  const selection = selected && selectionOf(problem, selected);
  const file = { checksum, generation, shares, share, selection };
  if (hadFaults(stored.version) || content.problem !== digestOf(problem)) return file;
  if (selection && !holds(problem, selection, objective)) return file;
  const reached = content.timeLimit === limits.timeLimit && content.gap === limits.gap ? content.reached : undefined;
  return { ...file, standing: { best: selection, parts: partsIn(content, problem), solver, provedBy, reached } };
}
