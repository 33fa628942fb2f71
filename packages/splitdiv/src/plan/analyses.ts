import { InputError } from '@splitdiv/core/internal/util';
import { parseShare } from '@splitdiv/readers/internal/options';
import type { AnalysisOptions } from '../options/analysis-options.js';

/** Ties multiply, so that there may be millions. */
const MOST_TIES = 100;

export interface Listing {
  readonly count: number;
  /** How many units of each earlier selection the next leaves out. */
  readonly differBy: number;
  /** How much worse than the first a selection may be, as a share of its objective. */
  readonly within?: number;
}

export interface Draws {
  readonly randomSets: number;
  readonly seed: number;
}

export interface AnalysisPlan extends Pick<AnalysisOptions, 'irreplaceability' | 'areaDiversity'> {
  readonly alternatives?: Listing;
  readonly robustness?: Draws;
}

export function planAnalyses(options: AnalysisOptions): AnalysisPlan {
  const { alternatives, allOptima, differBy = 1, irreplaceability, areaDiversity } = options;
  const { robustness, randomSets = 1000, seed = 1 } = options;
  if (options.within === 1) throw new InputError('--within 1 could mean 1% or 100%. Write one of these.');
  const within = allOptima ? 0 : options.within === undefined ? undefined : parseShare(options.within, '--within');
  return {
    alternatives: alternatives || allOptima ? { count: alternatives ?? MOST_TIES, differBy, within } : undefined,
    robustness: robustness ? { randomSets, seed } : undefined,
    irreplaceability,
    areaDiversity,
  };
}
