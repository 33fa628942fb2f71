import type { Amount } from '@splitdiv/readers/internal/options';

/** Further questions about each selection. */
export interface AnalysisOptions {
  /** How many next best selections to list. */
  readonly alternatives?: number;
  /** Lists only alternatives within this share of the optimum. */
  readonly within?: Amount;
  /** How many units of each earlier selection an alternative leaves out. Default 1. */
  readonly differBy?: number;
  /** Lists every tied optimum, up to `alternatives` if that is given. */
  readonly allOptima?: boolean;
  readonly irreplaceability?: boolean;
  /** Gives each area's own, exclusive, endemic and complementary diversity. */
  readonly areaDiversity?: boolean;
  readonly robustness?: boolean;
  /** How many random selections `robustness` draws. */
  readonly randomSets?: number;
  readonly seed?: number;
  /** A folder that gets a CSV file for each analysis. */
  readonly tables?: string;
}

/** Analyses that vary a cost. */
export interface ParametricOptions {
  /** A column that marks a group of areas, such as `'urban'`, or `'column=value'`. Their costs are multiplied by `ratio`. */
  readonly pressure?: string;
  /** `'1:30'` finds every optimal set in that range; one number just applies it. */
  readonly ratio?: Amount;
  /** Finds every optimal set as the boundary weight runs over a range such as `'0:50'`. */
  readonly blmTradeOff?: string;
}
