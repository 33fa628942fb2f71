import { OPTIMALITY } from '@splitdiv/core/internal/problem';
import type { Result } from '@splitdiv/core/internal/result';
import { number, rough, share } from './numbers.js';
import { diversityWord, sentences } from './terms.js';

/** What `lockIn` and `lockOut` cost, against the answer to the same question without them. */
export function lockCostText(locked: Result, free: Result): string {
  const isOne = [locked.settings.lockIn ?? [], locked.settings.lockOut ?? []].flat().length === 1;
  const [subject, cost, leave, them] = isOne
    ? ['This lock', 'costs', 'leaves', 'it']
    : ['These locks', 'cost', 'leave', 'them'];
  if (free.status === 'infeasible') return `There is no valid selection without ${them} either.`;
  if (locked.status === 'infeasible')
    return free.objective === null ? '' : `${subject} ${leave} no valid selection. Without ${them} there is one.`;
  if (locked.objective === null || free.objective === null) return '';
  const isCost = locked.goal === 'least-cost';
  const loss = (locked.objective - free.objective) * (isCost ? 1 : -1);
  const areProved = locked.status === 'optimal' && free.status === 'optimal';
  const best = areProved ? `the best selection without ${them}` : `the best one found without ${them}`;
  const doubt = !areProved && 'Not both are proved best, so the true price may differ.';
  if (loss <= OPTIMALITY * Math.abs(free.objective))
    return sentences(`${subject} ${cost} nothing against ${best}.`, doubt);
  const part = isCost ? free.objective > 0 && loss / free.objective : loss / locked.totalDiversity;
  const amount = isCost
    ? `${number(loss)} more${part === false ? '' : ` (${share(part)})`} than`
    : `${rough(loss)} of ${diversityWord(locked)} (${share(Number(part))} of the total) against`;
  return sentences(`${subject} ${cost} ${amount} ${best}.`, doubt);
}
