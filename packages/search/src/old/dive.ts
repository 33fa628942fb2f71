import type { Selection } from '@splitdiv/core/internal/problem';
import { sumOf, upTo, type Work } from '@splitdiv/core/internal/util';
import { Lagrangian } from '../bounds/lagrangian.js';
import { carry, type Multipliers } from '../bounds/multipliers.js';
import { Subgradient } from '../linear/subgradient.js';
import { aimAt, boundsCost } from '../remainder/aim.js';
import { restrict, selectionOf, undecided, type Core } from '../remainder/remainder.js';
import type { SearchState } from '../state/state.js';

const STEPS_A_STAGE = 100;

/** Of the units that the relaxation still wants, the share that each stage commits to. */
const SHARE_A_STAGE = 0.12;

/**
 * Rounds the relaxation a few units at a time, tuning the multipliers again after each. With hundreds of units to
 * choose this gets far closer than greedy. The result is a start for local search: it need not be valid.
 */
export function* dive(
  state: SearchState,
  start: Core,
  given: Multipliers,
  budget: number,
  effort: number,
): Work<Selection> {
  const ofCost = boundsCost(state, start);
  const { floor, ceiling } = aimAt(state, start);
  const care = Math.min(Math.sqrt(effort), 4);
  let core = start;
  let multipliers = given;
  while (core.units.length > 0 && core.room > 0) {
    // The aim is loosened, since a dive goes on even when it can no longer beat the best.
    const loose = state.minimising
      ? { floor, ceiling: ceiling + 0.01 * Math.abs(ceiling) }
      : { floor: 0.99 * floor, ceiling };
    const aim = { ...loose, slack: Math.max(0, aimAt(state, core).slack + floor - loose.floor) };
    const bound = new Lagrangian({
      core,
      aim,
      counts: { fewest: 0, most: Math.min(core.room, core.units.length) },
      ofCost,
    });
    const method = new Subgradient(bound, multipliers);
    method.pace = 0.1;
    method.patience *= care;
    method.refocus(budget);
    for (let step = 0; step < care * STEPS_A_STAGE; step++) {
      method.step();
      yield;
    }
    const { level } = method;
    const wanted = sumOf(level);
    if (wanted < 2) break;
    const decided = undecided(core);
    for (const unit of upTo(level.length)
      .sort((a, b) => level[b] - level[a])
      .slice(0, Math.ceil((SHARE_A_STAGE / care) * wanted)))
      decided[unit] = 1;
    const restriction = restrict(core, decided);
    core = restriction.core;
    multipliers = carry(method.best, restriction);
  }
  return selectionOf(core, []);
}
