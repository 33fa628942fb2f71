import type { UnitAnalyses } from './analyses.js';
import type { Valuation } from './valuation.js';

export const RESULT_FORMAT_VERSION = 1;

/** `optimal` and `infeasible` are proved. `feasible` and `unknown` stopped early, with and without a selection. */
export type Status = 'optimal' | 'feasible' | 'infeasible' | 'unknown';

export type ProblemKind = 'taxa' | 'areas' | 'marxan';

export type Measure = 'phylogenetic-diversity' | 'split-diversity' | 'segregating-sites' | 'richness';

export interface InputRecord {
  /** The option that named it, such as `tree`. */
  readonly role: string;
  /** The path as it was given, or a label for data passed as an object. */
  readonly name: string;
  /** The absolute path, when it was a file. */
  readonly path?: string;
  readonly sha256: string;
}

/** What every stored document starts with. */
export interface Provenance<Format extends string> {
  readonly format: Format;
  readonly formatVersion: number;
  /** The version of splitdiv that wrote it. */
  readonly version: string;
  readonly kind: ProblemKind;
  readonly measure: Measure;
  /** Absent when a branch counts whole once one of its taxa is kept. */
  readonly valuation?: Valuation;
  readonly rooted: boolean;
  readonly treeCount: number;
  /** The options of the run, under the library's names. */
  readonly settings: Readonly<Record<string, unknown>>;
  readonly inputs: readonly InputRecord[];
  /** How each input was understood, such as which way round a matrix was read. */
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/** The numbers that define one solve, with percentages resolved. Shares run from 0 to 1. */
export interface Point {
  readonly size?: number;
  readonly budget?: number;
  readonly target?: number;
  readonly diet?: number;
  readonly blm?: number;
}

export interface DietKept {
  readonly predator: string;
  readonly season?: string;
  /** The share of its diet that is chosen, outside food included. */
  readonly kept: number;
  readonly required: number;
}

export interface FeatureHeld {
  readonly id: string;
  readonly name: string;
  readonly target: number;
  readonly held: number;
  readonly occurrenceTarget: number;
  readonly occurrencesHeld: number;
}

/** A taxon's amount in the selection, against its minimum amount. */
export interface AmountHeld {
  readonly taxon: string;
  /** In all the areas, excluded ones too. */
  readonly total: number;
  readonly target: number;
  readonly held: number;
  readonly met: boolean;
}

/** A limit on a column or a region, and what the selection uses of it. */
export interface LimitUsed {
  /** What is added up, such as `area_km2` or `areas in Kenya`. */
  readonly label: string;
  /** Over all the units that it covers, excluded ones too. */
  readonly total: number;
  readonly atLeast?: number;
  readonly atMost?: number;
  readonly used: number;
  readonly met: boolean;
}

/** What a selection keeps and costs, computed from the original data. The numbers are null when there is none. */
export interface SelectionFacts {
  readonly selected: readonly string[];
  readonly diversity: number | null;
  readonly totalDiversity: number;
  /** With its boundary term. */
  readonly cost: number | null;
  readonly boundaryLength?: number | null;
  /** How many separate patches the chosen areas form, when the borders are known. */
  readonly pieces?: number;
  /** How many units there were to choose from. */
  readonly unitCount: number;
  readonly taxaKept: number;
  /** Taxa that some unit holds and the selection does not keep. */
  readonly lostTaxa: readonly string[];
  readonly diets?: readonly DietKept[];
  readonly features?: readonly FeatureHeld[];
  /** Under minimum amounts, for each taxon that some area holds. */
  readonly amounts?: readonly AmountHeld[];
  readonly limits?: readonly LimitUsed[];
}

/** The answer at one point. */
export interface Solution extends SelectionFacts, UnitAnalyses {
  readonly status: Status;
  readonly point: Point;
  readonly goal: 'most-diversity' | 'least-cost' | 'worst-case';
  readonly objective: number | null;
  /** No selection has a better objective than this. */
  readonly bound: number | null;
  readonly gap: number | null;
  readonly solver: string;
  /** What gave the proof: `solver`, or a built-in exact method. Null without a proof. */
  readonly provedBy: string | null;
  readonly stoppedBy: 'time-limit' | 'gap' | 'interrupt' | null;
  /** Why no selection exists, when the status is `infeasible`. */
  readonly reasons?: readonly string[];
  readonly seconds: number;
  readonly warnings: readonly string[];
}

export interface Result extends Provenance<'splitdiv-result'>, Solution {}

export interface Score extends Provenance<'splitdiv-score'>, SelectionFacts, UnitAnalyses {
  /** The weight of the boundary in `cost`, where it has one. */
  readonly blm?: number;
  readonly viable: boolean;
  /** Each rule that the selection breaks, in words. */
  readonly violations: readonly string[];
}
