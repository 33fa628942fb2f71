import type { Work } from '@splitdiv/core/internal/util';
import type { Bounded, Context, Trial } from '../loop/plugin.js';

/** A node can try hundreds of units, so it yields after each that takes this much work. */
const LONG_TRIAL = 1e6;

/** How far the surplus falls with the unit at 0 and at 1. Both go into its pseudo-costs. */
export function* tryBothWays(unit: number, trial: Trial, { rest, level }: Bounded, context: Context): Work<number[]> {
  const before = context.work;
  const falls = [trial(unit, 0), trial(unit, 1)];
  falls.forEach((fall, value) => context.history.record(rest.units[unit], value, level[unit], fall));
  if (context.work - before > LONG_TRIAL) yield;
  return falls;
}
