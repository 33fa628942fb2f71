import { diversityOfSelection, OPTIMALITY, totalDiversity, violations } from '@splitdiv/core/internal/problem';
import type { ParametricResult, Point, Solution } from '@splitdiv/core/internal/result';
import { VERSION } from '../../documents/version.js';
import { buildProblem } from '../../problems/build-problem.js';
import { describeSelection, selectionOf, unitIndices } from '../../problems/describe.js';
import type { Job } from '../../runs/prepare.js';
import { FIRST_RELEASE } from './keys-0.1.js';
import type { Stored } from './store.js';

/** A fault in the proofs of some releases. Each cause completes "proved again, because …". */
interface Fault {
  readonly releases: readonly string[];
  readonly cause: string;
  couldTouch(job: Job, point: Point): boolean;
}

const MISREAD = 'that release read the input files differently';

const FAULTS: readonly Fault[] = [
  {
    releases: [FIRST_RELEASE],
    cause: 'rounding in boundary costs could spoil the proofs of that release',
    couldTouch: ({ dataset, plan }, { blm = 0, size, budget, target }) =>
      dataset.boundary !== undefined &&
      (blm > 0 || plan.goal.span?.parameter === 'blm') &&
      (size === undefined || budget !== undefined || target !== undefined),
  },
  {
    releases: [FIRST_RELEASE],
    cause: 'very short branches could spoil the worst-case proofs of that release',
    couldTouch: ({ plan }) => plan.goal.worstCase === true,
  },
  // A selection can keep its score under the new reading while a better one appears.
  { releases: [FIRST_RELEASE], cause: MISREAD, couldTouch: ({ dataset }) => Boolean(dataset.onceMisread?.length) },
];

const faultIn = (version: string, job: Job, point: Point): string | undefined =>
  FAULTS.find(({ releases, couldTouch }) => releases.includes(version) && couldTouch(job, point))?.cause;

/** Such a release's saved subproblems are not used, whatever the problem. */
export const hadFaults = (version: unknown): boolean =>
  FAULTS.some(({ releases }) => releases.some((one) => one === version));

const isClose = (a: number | null, b: number | null): boolean =>
  a === b || (a !== null && b !== null && Math.abs(a - b) <= OPTIMALITY * Math.abs(b));

/** Why a point that another release stored cannot be served as it is. It is checked on the data as they are read now. */
export function doubtAboutPoint({ version, answer }: Stored<Solution>, job: Job, point: Point): string | undefined {
  if (version === VERSION) return undefined;
  const fault = faultIn(version, job, point);
  if (fault) return fault;
  const problem = buildProblem(job.dataset, point, job.plan);
  const selection = answer.diversity === null ? undefined : selectionOf(problem, answer.selected);
  const facts = describeSelection(job.dataset, problem, selection);
  const agrees =
    (['diversity', 'totalDiversity', 'cost', 'unitCount', 'taxaKept'] as const).every((name) =>
      isClose(facts[name], answer[name]),
    ) &&
    (['selected', 'lostTaxa', 'diets'] as const).every((name) => facts[name]?.length === answer[name]?.length) &&
    (!selection || violations(problem, selection).length === 0);
  return agrees ? undefined : MISREAD;
}

/** The same for the optimal sets over a span of costs. */
export function doubtAboutSpan({ version, answer }: Stored<ParametricResult>, job: Job): string | undefined {
  if (version === VERSION) return undefined;
  const { dataset, points } = job;
  const agrees =
    isClose(totalDiversity(dataset), answer.totalDiversity) &&
    answer.sets.every(
      ({ selected, diversity }) =>
        unitIndices(dataset, selected).length === selected.length &&
        isClose(diversityOfSelection(dataset, selectionOf(dataset, selected)), diversity),
    );
  return faultIn(version, job, points[0]) ?? (agrees ? undefined : MISREAD);
}
