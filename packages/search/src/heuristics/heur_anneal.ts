import type { Work } from '@splitdiv/core/internal/util';
import { anneal } from '../moves/anneal.js';
import { passSize } from '../remainder/by-unit.js';
import type { Improving } from './heuristic.js';

const MOST_STEPS = 1_000_000_000;

/** Anneals from the rounded relaxation. Each run is longer than the last, since slow cooling finds better layouts. */
export function* annealAfresh({ layout, relaxation, cooling, random, offer }: Improving): Work<number> {
  const { prices, sweeps } = cooling;
  cooling.sweeps = Math.max(sweeps, Math.min(sweeps * (sweeps < 1000 ? 4 : 1.3), MOST_STEPS / passSize(layout)));
  const start = Uint8Array.from(relaxation.taken, (extent) => (extent > 0.5 ? 1 : 0));
  const hottest = cooling.temperature * (0.7 + 0.8 * random());
  const { selection, work } = yield* anneal(layout, { start, prices, hottest, coldest: hottest / 12, sweeps }, random);
  if (selection) offer(selection);
  return work;
}
