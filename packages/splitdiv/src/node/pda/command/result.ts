import type { AreaDiversity, Provenance, Solution, Status } from '@splitdiv/core/internal/result';

/** With `-all`, `alternatives` are the other sets with the same score. */
export interface PdaSolution extends Omit<Solution, 'goal'> {
  readonly goal: Solution['goal'] | 'least-diversity';
  /** With `-pp`: the share of the whole tree that was asked for, and how the search for its least cost ended. */
  readonly leastCost?: { readonly proportion: number; readonly status: Status };
}

export interface ScoredSet extends AreaDiversity {
  readonly taxa: readonly string[];
}

export interface RandomScores {
  readonly size: number;
  readonly diversities: readonly number[];
}

/** What a PDA command found: one of `results`, `sets` and `random`. */
export interface PdaFindings {
  readonly results?: readonly PdaSolution[];
  readonly sets?: readonly ScoredSet[];
  readonly random?: readonly RandomScores[];
}

export interface PdaResult extends Provenance<'splitdiv-pda'>, PdaFindings {
  readonly arguments: readonly string[];
  /** Of every taxon, whether or not an area holds it. `-pp` is a share of this. */
  readonly wholeDiversity: number;
  readonly files: readonly string[];
}
