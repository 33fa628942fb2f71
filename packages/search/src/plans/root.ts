import { diversityOfSelection, FREE, type Fixing } from '@splitdiv/core/internal/problem';
import { upTo, type Work } from '@splitdiv/core/internal/util';
import { Lagrangian } from '../bounds/lagrangian.js';
import { carry, type Multipliers } from '../bounds/multipliers.js';
import { Subgradient } from '../linear/subgradient.js';
import { propagate } from '../loop/propagation.js';
import { searchLocally } from '../moves/local-search.js';
import { Regrowth } from '../moves/regrowth.js';
import { aimAt, boundsCost } from '../remainder/aim.js';
import { Dominance } from '../remainder/dominance.js';
import { hasCorridors, piecesAllowed } from '../remainder/landscape.js';
import { openRemainder } from '../remainder/open-remainder.js';
import { countFree, sizeOf, undecided, worthOf, type Remainder } from '../remainder/remainder.js';
import { restrict } from '../remainder/restrict.js';
import { ANY_COUNT } from '../remainder/subproblem.js';
import { hasAmountTargets } from '../state/restate.js';
import type { SearchState } from '../state/state.js';
import { PROPAGATORS, ROOT_HEURISTICS } from './plugins.js';
import { Tree } from './tree.js';

const FEWEST_UNITS_TO_DIVE = 40;
const WIDE_GAP = 0.25;

/** The whole problem, shrunk by every unit that can be fixed. What it learns goes into the state. */
export class Root {
  /** Whether the remainder's worth is close enough to diversity for its bounds to prune. */
  readonly isFaithful: boolean;
  multipliers?: Multipliers;
  private counts = ANY_COUNT;
  /** By unit of the remainder: how promising it looked to the last bound. */
  private promise?: Float64Array;
  private searches = 0;
  private tree?: Tree;

  private constructor(
    private readonly state: SearchState,
    public rest: Remainder,
  ) {
    const selection = state.best?.selection;
    const chosen = upTo(rest.units.length).filter((unit) => selection?.[rest.units[unit]]);
    this.isFaithful =
      rest.exact || (!!selection && worthOf(rest, chosen) <= 1.01 * diversityOfSelection(state.problem, selection));
  }

  /** Undefined when the problem's rows would not fit in memory. */
  static *open(state: SearchState): Work<Root | undefined> {
    let rest = yield* offerFirst(state);
    // With a first selection to beat, most second sides of splits turn out not to matter.
    if (rest && !rest.exact && !state.minimising) rest = yield* openRemainder(state);
    return rest && new Root(state, rest);
  }

  /** The most units that a better selection can still add. */
  get room(): number {
    return this.counts.most;
  }

  get isSearched(): boolean {
    return this.tree?.isDone ?? false;
  }

  /** Whether so many units are chosen that rounding the relaxation will beat the local search alone. */
  get canDive(): boolean {
    return this.multipliers !== undefined && this.chosenCount > FEWEST_UNITS_TO_DIVE;
  }

  private get chosenCount(): number {
    return this.rest.units.filter((unit) => this.state.best?.selection[unit]).length;
  }

  /** Alternates search, bounding and fixing for as long as the remainder shrinks. `effort` scales the work of each. */
  *shrink(effort: number): Work {
    this.settle();
    for (let before = Infinity; !this.state.provedBy && this.rest.units.length < 0.85 * before;) {
      before = this.rest.units.length;
      yield* this.search(effort);
      this.settle();
      if (!this.state.provedBy) yield* this.bound(effort, this.focus(effort > 1 ? 0 : 1));
    }
    // Far below the ceiling, multipliers that were tuned for the ceiling say little about the least cost.
    for (const share of [0.5, 0.1]) {
      if (this.state.minimising && this.state.gap > WIDE_GAP) yield* this.bound(effort, this.focus(share));
    }
  }

  /** Branches for a given amount of work, from where it last stopped. */
  *branch(work: number, gap = 0): Work {
    this.tree ??= new Tree(this.state, this.rest, this.multipliers, gap);
    yield* this.tree.run(work);
  }

  *search(effort: number): Work {
    const { state } = this;
    // These heuristics scatter their units.
    if (hasCorridors(state.problem) && piecesAllowed(state.problem) === 1) return;
    const chosen = this.chosenCount;
    const worthTrying = 500 + 5 * chosen;
    const { rest: part, multipliers } = this.core(worthTrying) ?? this;
    yield;
    const seed = ++this.searches;
    const local = { patience: effort * (100 + 10 * chosen), work: effort * 2e7, seed };
    const view = { state, rest: part, budget: this.focus(0.3), effort, local };
    for (const heuristic of ROOT_HEURISTICS) yield* heuristic(this.canDive ? { ...view, multipliers } : view);
  }

  /** The most promising units and those of the best selection; undefined if that would leave out few. */
  private core(size: number): { rest: Remainder; multipliers?: Multipliers } | undefined {
    const { state, rest, promise, multipliers } = this;
    if (!promise || rest.units.length <= 2 * size) return undefined;
    const decided = undecided(rest);
    const ranked = upTo(decided.length).sort((a, b) => promise[b] - promise[a]);
    for (const unit of ranked.slice(size)) if (!state.best?.selection[rest.units[unit]]) decided[unit] = 0;
    const restriction = restrict(rest, decided);
    return { rest: restriction.rest, multipliers: multipliers && carry(multipliers, restriction) };
  }

  /** A budget this far from the bound on cost to the ceiling. */
  private focus(share: number): number {
    const { minimising, bound } = this.state;
    const { ceiling } = aimAt(this.state, this.rest);
    return minimising && bound > -Infinity ? bound + share * (ceiling - bound) : ceiling;
  }

  private *bound(effort: number, focus: number): Work {
    const { state, rest } = this;
    const aim = aimAt(state, rest);
    const proof = new Lagrangian({ rest, aim, counts: this.counts, ofCost: boundsCost(state, rest) });
    const method = new Subgradient(proof, this.multipliers, focus);
    method.patience *= Math.min(effort, 8);
    for (let step = 1; step <= 300 * effort && method.pace > 0.005 / effort && proof.surplus >= 0; step++) {
      method.step();
      state.tighten(proof.objectiveFor(state));
      yield;
      // Once many units can go, steps are cheaper on what is left.
      if (step % 20 === 0 && sizeOf(rest) > 2e4 && countFree(proof.decisions() ?? []) < rest.units.length / 2) break;
    }
    const decided = proof.decisions();
    if (!decided) return state.prove('bound');
    this.multipliers = method.best;
    this.promise = proof.pricing.value.map(
      (value, unit) => value / (Math.abs(proof.pricing.profit[unit]) || 1) + method.level[unit],
    );
    this.apply(decided);
    this.settle();
  }

  /** Fixes what follows without a bound. */
  private settle(): void {
    const { state } = this;
    while (!state.provedBy) {
      const { rest } = this;
      const propagation = propagate(PROPAGATORS, state, rest, ANY_COUNT);
      if (!propagation) return state.prove('bound');
      const { decided, counts, aim } = propagation;
      this.counts = counts;
      if (this.apply(decided)) continue;
      for (const unit of new Dominance(state.problem, rest, aim.ceiling < Infinity).needless()) decided[unit] = 0;
      if (!this.apply(decided) || this.rest.units.length > 0.9 * rest.units.length + 1) return;
    }
  }

  /** Returns whether anything was decided. */
  private apply(decided: Fixing): boolean {
    if (countFree(decided) === decided.length) return false;
    const restriction = restrict(this.rest, decided);
    this.multipliers &&= carry(this.multipliers, restriction);
    this.promise &&= this.promise.filter((_, unit) => decided[unit] === FREE);
    this.rest = restriction.rest;
    this.state.fixed.set(this.rest.fixed);
    return true;
  }
}

/** Finds a first selection. Returns the remainder that it was found in, if that fits in memory. */
export function* offerFirst(state: SearchState): Work<Remainder | undefined> {
  const rest = yield* openRemainder(state);
  yield;
  if (rest) yield* findFirst(state, rest);
  return rest;
}

/** Greed, which must keep to few pieces where only those are valid. Amount targets are met far sooner by their own search. */
function findFirst(state: SearchState, rest: Remainder): Work {
  return hasCorridors(state.problem) && !hasAmountTargets(state.problem) && rest.units.length > 0
    ? new Regrowth(state, rest, 0).startFrom([])
    : searchLocally(state, rest, { patience: 0, work: Infinity, seed: 0 });
}
