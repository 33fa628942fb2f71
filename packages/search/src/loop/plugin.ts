import type { Fixing, Problem, UnitRow } from '@splitdiv/core/internal/problem';
import type { Work } from '@splitdiv/core/internal/util';
import type { Lagrangian } from '../bounds/lagrangian.js';
import type { Multipliers } from '../bounds/multipliers.js';
import type { Remainder } from '../remainder/remainder.js';
import type { CountRange, Subproblem } from '../remainder/subproblem.js';
import type { Seeker } from '../state/state.js';
import type { Propagation } from './propagation.js';
import type { PseudoCosts } from './pseudo-costs.js';

/** A part of the search tree that is still to be searched. */
export interface Node {
  readonly rest: Remainder;
  readonly counts: CountRange;
  /** Decisions that `rest` does not show yet. */
  readonly decided?: Fixing;
  /** A start for the relaxation. */
  readonly multipliers?: Multipliers;
  /** Given when `multipliers` already solve the relaxation. */
  readonly level?: Float64Array;
  /** On the objective of any wanted selection in this part. */
  readonly bound: number;
  readonly depth: number;
  /** The decision that parted it from its parent. */
  readonly branch?: { readonly unit: number; readonly value: number };
}

/** About how far the surplus falls with a fractional unit held at 0 or 1. It may add to what the proof decides. */
export type Trial = (unit: number, value: number) => number;

/** A relaxation's answer for one node. */
export interface Relaxed {
  /** Has seen `multipliers`. It alone may close the node or decide its units. */
  readonly proof: Lagrangian;
  readonly multipliers: Multipliers;
  /** The fractional choice behind the bound. */
  readonly level: Float64Array;
  /** By row: how far it counts as touched, where that is less than `level` suggests. */
  readonly touched?: Float64Array;
  /** Set when more of the same would lower the bound a good deal. */
  readonly isUnfinished?: boolean;
  readonly trial?: Trial;
  /** Rounds the relaxation a unit at a time, and gives the levels that it ends with. */
  readonly plunge?: () => Work<Float64Array>;
}

/** A node with all that its relaxation decides. */
export type Bounded = Node & Relaxed & { readonly decided: Fixing };

/** What the plugins of a search share. */
export interface Context {
  readonly seeker: Seeker;
  readonly history: PseudoCosts;
  /** Entries visited so far. Work is never counted by the clock, so that the same input takes the same path. */
  work: number;
  /** The part of that which went into plunges. */
  plunging?: number;
}

/** Decides units without a bound. False when no wanted selection is left. */
export type Propagator = (propagation: Propagation) => boolean;

/** Looks for multipliers that give a good bound. Undefined when the subproblem does not suit it. */
export type Relaxation = (subproblem: Subproblem, node: Node, context: Context) => Work<Relaxed> | undefined;

/** Finds rows that every valid selection of the remainder meets and that the fractional `level` does not. */
export type Separator = (rest: Remainder, level: Float64Array, problem: Problem) => Iterable<UnitRow>;

/** Offers selections, and says whether one was taken. */
export type NodeHeuristic = (node: Bounded, context: Context) => boolean | Work<boolean>;

/** The nodes that take this one's place, the most promising last. Undefined leaves it to the next rule. */
export type BranchingRule = (node: Bounded, context: Context) => Node[] | undefined | Work<Node[] | undefined>;

/** The plugins of one search, each family in the order in which it is tried. */
export interface Strategy {
  readonly propagators: readonly Propagator[];
  readonly relaxations: readonly Relaxation[];
  readonly separators: readonly Separator[];
  readonly heuristics: readonly NodeHeuristic[];
  readonly branchingRules: readonly BranchingRule[];
  /** Whether to try a round of cuts, after rounds that each closed these shares of the surplus. */
  wantsCuts?(node: Node, gains: readonly number[]): boolean;
  /**
   * A node is reduced and bounded again once its bound decides over this share of its units. Without it no node is
   * reduced: the relaxation must hold the units that are decided, and the search keeps to depth first.
   */
  readonly reducesAt?: number;
  /** Whether the node that holds the bound back always goes next, and not only after a dive. */
  readonly bestFirst?: boolean;
}
