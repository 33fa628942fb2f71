import type { Place } from '@splitdiv/core/internal/util';

export interface Feature {
  readonly id: string;
  /** Empty when the project gives none. */
  readonly name: string;
  readonly target: number;
  /** How many chosen units must hold some of it. */
  readonly occurrenceTarget: number;
  /** The units that hold some, and how much. */
  readonly units: Int32Array;
  readonly amounts: Float64Array;
}

/** What Marxan's result files need beyond the selection. */
export interface MarxanDetails {
  /** Safe as the start of a file name. */
  readonly scenarioName: string;
  /** The header of the selection's column in the best file. */
  readonly bestFieldName: string;
  /** The project's own boundary length modifier. */
  readonly blm: number;
  readonly features: readonly Feature[];
  /** A setting under which the borders cannot be used. */
  readonly otherBoundary?: readonly [key: string, what: string, place: Place];
}

/** Seconds. Large projects are seldom proved, so a run without a limit might never end. */
export const MARXAN_TIME_LIMIT = 120;
