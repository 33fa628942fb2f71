import type { Selection } from '@splitdiv/core/internal/problem';
import { sumOf, upTo, type Work } from '@splitdiv/core/internal/util';
import { Lagrangian } from '../bounds/lagrangian.js';
import { carry, type Multipliers } from '../bounds/multipliers.js';
import { Subgradient } from '../linear/subgradient.js';
import { searchLocally } from '../moves/local-search.js';
import { aimAt, boundsCost } from '../remainder/aim.js';
import { selectionOf, undecided } from '../remainder/remainder.js';
import { restrict } from '../remainder/restrict.js';
import type { RootView } from './heuristic.js';

const STEPS_A_STAGE = 100;

/** Of the units that the relaxation still wants, the share that each stage commits to. */
const SHARE_A_STAGE = 0.12;

/**
 * Rounds the relaxation a few units at a time, tuning the multipliers again after each. With hundreds of units to
 * choose this gets far closer than greedy. The result need not be valid, and local search goes on from it.
 */
export function* diveAndSearch(root: RootView): Work {
  const { state, rest, multipliers, local } = root;
  if (multipliers) yield* searchLocally(state, rest, { ...local, start: yield* dive(root, multipliers) });
}

function* dive({ state, rest: start, budget, effort }: RootView, given: Multipliers): Work<Selection> {
  const ofCost = boundsCost(state, start);
  const { floor, ceiling } = aimAt(state, start);
  const care = Math.min(Math.sqrt(effort), 4);
  let rest = start;
  let multipliers = given;
  while (rest.units.length > 0 && rest.room > 0) {
    // The aim is loosened, since a dive goes on even when it can no longer beat the best.
    const loose = state.minimising
      ? { floor, ceiling: ceiling + 0.01 * Math.abs(ceiling) }
      : { floor: 0.99 * floor, ceiling };
    const aim = { ...loose, slack: Math.max(0, aimAt(state, rest).slack + floor - loose.floor) };
    const counts = { fewest: 0, most: Math.min(rest.room, rest.units.length) };
    const method = new Subgradient(new Lagrangian({ rest, aim, counts, ofCost }), multipliers, budget);
    method.pace = 0.1;
    method.patience *= care;
    for (let step = 0; step < care * STEPS_A_STAGE; step++) {
      method.step();
      yield;
    }
    const { level } = method;
    const wanted = sumOf(level);
    if (wanted < 2) break;
    const decided = undecided(rest);
    for (const unit of upTo(level.length)
      .sort((a, b) => level[b] - level[a])
      .slice(0, Math.ceil((SHARE_A_STAGE / care) * wanted)))
      decided[unit] = 1;
    const restriction = restrict(rest, decided);
    rest = restriction.rest;
    multipliers = carry(method.best, restriction);
  }
  return selectionOf(rest, []);
}
