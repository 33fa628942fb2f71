import type { SplitSystem } from '@splitdiv/core/internal/diversity/split-system';
import type { Tree } from '@splitdiv/core/internal/diversity/tree';
import type { Constraint } from '@splitdiv/core/internal/constraints/index';
import type { Boundary } from '@splitdiv/core/internal/problem/problem';
import type { InputRecord, Measure, ProblemKind } from '@splitdiv/core/internal/result/result';
import type { WeightedLists } from '@splitdiv/core/internal/util/lists';
import type { Web } from '@splitdiv/core/internal/webs/web';
import type { Geography } from '../gis/geography.js';
import type { MarxanDetails } from '../marxan/details.js';

export interface NamedWeb {
  /** The season, or the network's file. */
  readonly name: string;
  readonly web: Web;
  /** By taxon: the share of its diet that is there whatever is chosen. `web` divides up the rest. */
  readonly outsideFood?: Float64Array;
  /** The predators whose only outside food is the table's Import row. */
  readonly importers?: readonly number[];
  /** The predators that eat only free food, and so have no prey in `web`. */
  readonly fedFreely?: readonly number[];
}

/** Every input of a run, read, matched by name and turned into indices. Plain data, so that workers can share it. */
export interface Dataset {
  readonly kind: ProblemKind;
  /** What is chosen. For `taxa` this equals `taxa`. */
  readonly units: readonly string[];
  /** The taxa of the trees first, then those that only a table or a web names. */
  readonly taxa: readonly string[];
  readonly measure: Measure;
  readonly rooted: boolean;
  readonly splits: SplitSystem;
  /** Empty when the diversity does not come from trees. */
  readonly trees: readonly Tree[];
  /** By taxon; already part of `splits`. */
  readonly taxonWeights?: Float64Array;
  /** The taxa in each unit, with their amounts. */
  readonly holdings: WeightedLists;
  readonly minimumAmounts?: Float64Array;
  readonly costs: Float64Array;
  /** The budget that a PDA costs file states. */
  readonly fileBudget?: number;
  readonly boundary?: Boundary;
  readonly included: readonly number[];
  readonly excluded: readonly number[];
  /** One a season. */
  readonly foodWebs: readonly NamedWeb[];
  readonly mutualisms: readonly NamedWeb[];
  /** By taxon; NaN where the general threshold applies. */
  readonly diets?: Float64Array;
  /** By taxon: the most outside food that it has in any season. */
  readonly outsideFood?: Float64Array;
  /** The nodes of the food webs that are always there, and are no taxa. */
  readonly freeFood?: readonly string[];
  readonly taxonGroups?: ReadonlyMap<string, readonly number[]>;
  readonly requiredTaxa: readonly number[];
  /** The other columns of the costs table, the areas table and the geometry, as text by unit. */
  readonly unitColumns: ReadonlyMap<string, readonly string[]>;
  /** Constraints that the files themselves state, such as Marxan's targets. */
  readonly constraints: readonly Constraint[];
  readonly geography?: Geography;
  readonly marxan?: MarxanDetails;
  readonly inputs: readonly InputRecord[];
  readonly warnings: readonly string[];
  /** How each input was understood, such as which way round a matrix was read. */
  readonly notes: readonly string[];
  /** The files that release 0.1.0 may have read otherwise. */
  readonly onceMisread?: readonly string[];
}
