import type { Amount, InputOptions, NameSource } from '@splitdiv/readers/internal/options';
import type { AnalysisOptions, ParametricOptions } from './analysis-options.js';
import type { Controls, SolveOptions } from './solve-options.js';

/** One value, a list, or a range such as `'2:8:2'` or `'90:99:1%'`. */
export type Range = Amount | readonly Amount[];

/** What to aim for. Shares are fractions (`0.95`) or percentages (`'95%'`). */
export interface GoalOptions<Value = Amount> {
  /** The most units to choose: a count, or a percentage of all of them. */
  readonly size?: Value;
  readonly budget?: Value;
  /** The share of the diversity to keep at least cost. */
  readonly target?: Value;
  /** The share of its diet that each chosen predator needs. */
  readonly diet?: Value;
  /** The cost of a unit length of boundary. */
  readonly blm?: Value;
  /** The share of its partners that a chosen taxon needs in each mutualism. Default: any one partner. */
  readonly partnerShare?: Amount;
  /** Groups that must be kept: `'CR'` for all of it, `'EN:50%'` or `'VU:10'` for a part. */
  readonly requireGroup?: string | readonly string[];
  /** Names that must be chosen, beside those of `include`. */
  readonly lockIn?: string | readonly string[];
  /** Names that may not be chosen, beside those of `exclude`. */
  readonly lockOut?: string | readonly string[];
  /** The chosen areas must form one piece. */
  readonly connected?: boolean;
  /** The chosen areas may form at most this many pieces. */
  readonly pieces?: number;
  /** Maximises the lowest share over the trees in place of the mean. */
  readonly worstCase?: boolean;
}

/** How a range is solved. */
export interface RangeOptions {
  /** Each selection in a range contains the one before. */
  readonly nested?: boolean;
  /** How many points, or solves of `irreplaceability`, run at once. Default: the cores available. */
  readonly jobs?: number;
}

/** Files to write. Nothing is written unless one of these asks for it. */
export interface OutputOptions {
  /** CSV, JSON, GeoJSON, GeoPackage or GeoTIFF, by extension. */
  readonly out?: string | readonly string[];
  /** A folder for Marxan's result files, or for the stored points of a resumable run. */
  readonly outDir?: string;
  /** An HTML report. */
  readonly report?: string;
  /** A folder for the report's figures as SVG. */
  readonly figures?: string;
  /** The integer program, as LP or MPS by extension. */
  readonly writeModel?: string;
  /** `false` leaves out the apostrophe that CSV files get before a name that a spreadsheet would run as a formula. */
  readonly csvGuard?: boolean;
}

export type ReportOptions = Pick<OutputOptions, 'report' | 'figures'>;

export type Options<Value = Amount> = InputOptions &
  GoalOptions<Value> &
  AnalysisOptions &
  Pick<ParametricOptions, 'pressure' | 'ratio'> &
  SolveOptions &
  Pick<RangeOptions, 'jobs'> &
  OutputOptions;

/** Everything that one command can ask for. Flags and scenario files use the same names. */
export type Request = Options<Range> &
  RangeOptions &
  ParametricOptions &
  ({ readonly kind: 'taxa' | 'areas' } | { readonly kind: 'marxan'; readonly project: string });

/** A selection, and the data and rules to judge it by. With `occurrences` or `project` it names areas, else taxa. */
export type ScoreOptions = InputOptions &
  Omit<GoalOptions, 'worstCase'> &
  Pick<AnalysisOptions, 'areaDiversity' | 'robustness' | 'randomSets' | 'seed' | 'tables'> &
  Pick<ParametricOptions, 'pressure' | 'ratio'> &
  Controls &
  Pick<OutputOptions, 'out' | 'report' | 'figures' | 'csvGuard'> & {
    /** Names, a file of names, or a result saved as JSON or CSV. */
    readonly selection: NameSource;
    /** A Marxan project's input.dat. */
    readonly project?: string;
  };
