import type { ProblemData } from '@splitdiv/core/internal/problem';
import type { InputRecord, Measure, ProblemKind } from '@splitdiv/core/internal/result';
import type { Geography } from '../gis/geography.js';
import type { MarxanDetails } from '../marxan/details.js';

/** Every input of a run, read, matched by name and turned into indices. Plain data, so that workers can share it. */
export interface Dataset extends ProblemData {
  readonly kind: ProblemKind;
  readonly measure: Measure;
  /** The budget that a PDA costs file states. */
  readonly fileBudget?: number;
  /** By taxon: the most outside food that it has in any season. */
  readonly outsideFood?: Float64Array;
  /** The nodes of the food webs that are always there, and are no taxa. */
  readonly freeFood?: readonly string[];
  readonly taxonGroups?: ReadonlyMap<string, readonly number[]>;
  /** The other columns of the costs table, the areas table and the geometry, as text by unit. */
  readonly unitColumns: ReadonlyMap<string, readonly string[]>;
  readonly geography?: Geography;
  readonly marxan?: MarxanDetails;
  readonly inputs: readonly InputRecord[];
  readonly warnings: readonly string[];
  /** How each input was understood, such as which way round a matrix was read. */
  readonly notes: readonly string[];
  /** The files that release 0.1.0 may have read otherwise. */
  readonly onceMisread?: readonly string[];
}
