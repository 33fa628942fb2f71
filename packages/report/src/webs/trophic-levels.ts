import type { Web } from '@splitdiv/core/internal/diversity';
import { listCount } from '@splitdiv/core/internal/util';

const MOST_ROUNDS = 200;
/** Taxa that live only on each other have no level, and would rise for ever. */
const HIGHEST = 12;

/** 1 for a basal taxon, and otherwise 1 more than the mean level of its prey, weighted by diet. Cycles converge. */
export function trophicLevels(web: Web, fedFreely: readonly number[] = []): Float64Array {
  const levels = new Float64Array(listCount(web)).fill(1);
  const lowest = levels.slice();
  for (const taxon of fedFreely) lowest[taxon] = 2;
  for (let round = 0, change = Infinity; round < MOST_ROUNDS && change > 1e-6; round++) {
    change = 0;
    for (let taxon = 0; taxon < levels.length; taxon++) {
      let level = lowest[taxon];
      for (let at = web.start[taxon]; at < web.start[taxon + 1]; at++) level += web.values[at] * levels[web.items[at]];
      level = Math.min(HIGHEST, level);
      change = Math.max(change, Math.abs(level - levels[taxon]));
      levels[taxon] = level;
    }
  }
  return levels;
}
