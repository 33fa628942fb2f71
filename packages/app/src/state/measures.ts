import type { ProblemKind } from 'splitdiv/internal/explore';

/** A way to value a selection, as options of the library. */
export interface Measure {
  readonly label: string;
  readonly help: string;
  readonly isOffered: (kind: ProblemKind, roles: ReadonlySet<string>) => boolean;
  /** The roles of the files that it does not read. */
  readonly leavesOut: readonly string[];
  /** What its percentage is, if it has one. */
  readonly percentage?: string;
  readonly options?: (percentage: number) => object;
}

const TREES = ['tree', 'alignment'];
const forAreas = (kind: ProblemKind): boolean => kind === 'areas';

export const MEASURES: readonly Measure[] = [
  {
    label: 'Diversity',
    help: 'A taxon counts, with its branches, once it is in the selection.',
    isOffered: () => true,
    leavesOut: ['risk'],
  },
  {
    label: 'Number of taxa',
    help: 'Every taxon counts the same. The tree is not used.',
    isOffered: (kind, roles) => forAreas(kind) && TREES.some((role) => roles.has(role)),
    leavesOut: [...TREES, 'risk'],
  },
  {
    label: 'A share of each range',
    help: 'A taxon counts only when this much of its range is held.',
    isOffered: forAreas,
    leavesOut: ['risk'],
    percentage: 'Share of the range',
    options: (percentage) => ({ minAmount: `${percentage}%` }),
  },
  {
    label: 'Benefit up to a share',
    help: 'A branch counts in part, and in full once this much of its range is held.',
    isOffered: forAreas,
    leavesOut: ['risk'],
    percentage: 'Share of the range',
    options: (percentage) => ({ benefit: `capped:${percentage}%` }),
  },
  {
    label: 'Diminishing benefit',
    help: 'A branch counts by the fourth root of the share of its range that is held.',
    isOffered: forAreas,
    leavesOut: ['risk'],
    options: () => ({ benefit: 'power:0.25' }),
  },
  {
    label: 'Chance of occurring',
    help: 'The amounts are probabilities, and a branch counts by its chance of being held.',
    isOffered: forAreas,
    leavesOut: ['risk'],
    options: () => ({ probabilities: true }),
  },
  {
    label: 'Expected to survive',
    help: 'A taxon outside the selection may die out, by its extinction risk.',
    isOffered: (_, roles) => roles.has('risk'),
    leavesOut: [],
  },
];

export const MEASURE_OPTIONS = MEASURES.flatMap(({ options }) => Object.keys(options?.(0) ?? {}));
