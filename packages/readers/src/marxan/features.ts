import type { AmountTargets, Selection } from '@splitdiv/core/internal/problem';
import type { FeatureHeld } from '@splitdiv/core/internal/result';
import type { Dataset } from '../dataset/dataset.js';
import type { Feature } from '../dataset/marxan.js';

/** The features' targets and occurrence targets as one constraint. */
export function targetsOf(features: readonly Feature[]): AmountTargets {
  const targets = features.flatMap(({ id, name, target, occurrenceTarget, units, amounts }) => {
    const label = `feature ${id}${name && ` (${name})`}`;
    const occurrences = occurrenceTarget > 0 ? amounts.map(() => 1) : amounts;
    return [
      { label, amount: target, units, amounts },
      { label: `the occurrences of ${label}`, amount: occurrenceTarget, units, amounts: occurrences },
    ];
  });
  return { kind: 'amount-targets', targets: targets.filter(({ amount }) => amount > 0) };
}

/** What a selection holds of each feature of a Marxan project. */
export function featuresHeld({ marxan }: Pick<Dataset, 'marxan'>, selection: Selection): FeatureHeld[] {
  return (marxan?.features ?? []).map(({ id, name, target, occurrenceTarget, units, amounts }) => {
    const chosen = amounts.filter((_, at) => selection[units[at]] === 1);
    const held = chosen.reduce((sum, amount) => sum + amount, 0);
    return { id, name, target, held, occurrenceTarget, occurrencesHeld: chosen.length };
  });
}
