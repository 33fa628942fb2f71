import { priorityAt, type RankingResult } from '@splitdiv/core/internal/result';
import { Sum } from '@splitdiv/core/internal/util';
import type { Dataset } from '@splitdiv/readers/internal/datasets';
import type { UnitColumn } from '../../analyses/columns.js';

/** What tables and maps say of each ranked area. */
export function rankingColumns(
  { ranking }: RankingResult,
  { units, costs }: Dataset,
): Record<'rank' | 'priority' | 'spent', UnitColumn> {
  const costOf = new Map(units.map((name, unit) => [name, costs[unit]]));
  const sum = new Sum();
  const places = new Map(
    ranking.map((name, index) => {
      sum.add(costOf.get(name) ?? 0);
      return [name, { rank: index + 1, priority: priorityAt(index, ranking.length), spent: sum.value }];
    }),
  );
  return {
    rank: { name: 'rank', valueOf: (name) => places.get(name)?.rank },
    priority: { name: 'priority', valueOf: (name) => places.get(name)?.priority },
    spent: { name: 'cumulative_cost', valueOf: (name) => places.get(name)?.spent },
  };
}
