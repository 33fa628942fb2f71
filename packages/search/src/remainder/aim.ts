import { roundingIn } from '@splitdiv/core/internal/problem';
import { sumOf } from '@splitdiv/core/internal/util';
import type { SearchState } from '../state/state.js';
import type { Core } from './remainder.js';

/** What a selection must do to be better than the best so far: be worth `floor`, for no more than `ceiling`. */
export interface Aim {
  readonly floor: number;
  readonly ceiling: number;
  /** How much of all that the core could keep may be lost. A row heavier than this must be touched. */
  readonly slack: number;
}

/** The objective that is better than the best by almost `gap`, or the cutoff if that asks for more. */
export function cutoffWithin(state: SearchState, gap: number): number {
  if (!state.best || state.best.objective <= 0 || gap === 0) return state.cutoff;
  const share = 1 - 0.999 * gap;
  return state.minimising
    ? Math.min(state.cutoff, state.best.objective * share)
    : Math.max(state.cutoff, state.best.objective / share);
}

/** With a `gap`, selections that are better by less than that share are of no interest. */
export function aimAt(state: SearchState, core: Core, gap = 0): Aim {
  const cutoff = cutoffWithin(state, gap);
  const open = sumOf(core.profit) + sumOf(core.weight);
  const floor = Math.max(state.minimising ? state.floor : cutoff, 0);
  const slack =
    core.kept + open - floor + roundingIn(Math.abs(core.kept) + open, core.units.length + core.weight.length);
  // Before anything is found, the dearest conceivable selection is a limit that the bounds can work with.
  const dearest =
    core.cost.reduce((sum, cost) => sum + Math.max(cost, 0), Math.abs(core.spent) + sumOf(core.borders.price)) * 2 + 1;
  return {
    floor,
    ceiling: state.minimising ? Math.min(cutoff, dearest) : state.ceiling,
    slack,
  };
}

/**
 * Whether to bound the cost of touching the rows that must be touched. Otherwise the diversity within the ceiling is
 * bounded, which also settles a least-cost problem, and much sooner: it shows that nothing cheaper reaches the target.
 */
export function boundsCost(state: SearchState, core: Core): boolean {
  const { slack } = aimAt(state, core);
  return (
    state.minimising &&
    core.weight.filter((weight) => weight > slack).length >= 0.7 * core.weight.length &&
    core.profit.every((profit) => profit === 0 || profit > slack)
  );
}
