import {
  lockAt,
  type Comparison,
  type ParametricResult,
  type RangeResult,
  type RankingResult,
  type Result,
  type Score,
  type StoredDocument,
} from '@splitdiv/core/internal/result';
import type { Dataset } from '@splitdiv/readers/internal/datasets';
import { analysisColumns, unitHeader, type UnitColumn } from '../analyses/columns.js';
import { valueAt } from '../analyses/envelope.js';
import type { Rows } from './csv.js';
import { rankingColumns } from './maps/ranking-columns.js';

/** A row for every unit, so that the file joins to a map; the chosen come first. */
function selectionRows(answer: Result | Score, { kind, units, costs }: Dataset): Rows {
  const chosen = new Set(answer.selected);
  const columns = analysisColumns(answer);
  const rows = units.map((unit, index) => [
    unit,
    answer.diversity === null ? null : chosen.has(unit),
    costs[index],
    ...columns.map(({ valueOf }) => valueOf(unit)),
  ]);
  return [
    [unitHeader(kind), 'selected', 'cost', ...columns.map(({ name }) => name)],
    ...rows.filter(([, selected]) => selected),
    ...rows.filter(([, selected]) => !selected),
  ];
}

function rangeRows({ results }: RangeResult): Rows {
  const records = results.map(({ point, status, selected, objective, diversity, totalDiversity, cost, bound, gap }) => {
    const count = diversity === null ? null : selected.length;
    const share = diversity === null || totalDiversity === 0 ? null : diversity / totalDiversity;
    return { ...point, status, count, objective, diversity, share, cost, bound, gap, selected: selected.join('; ') };
  });
  return [Object.keys(records[0]), ...records.map(Object.values)];
}

function parametricRows({ parameter, sets, totalDiversity }: ParametricResult): Rows {
  const byGroup = parameter === 'ratio';
  const piece = ['set', `${parameter}_from`, `${parameter}_to`, 'status', 'gap', 'count'];
  const terms = byGroup ? ['in_group', 'outside_group', 'other_cost', 'group_cost'] : ['area_cost', 'boundary'];
  return [
    [...piece, ...terms, 'cost_from', 'cost_to', 'accumulated_cost', 'diversity', 'share', 'selected'],
    ...sets.map((set, at) => [
      ...[at + 1, set.from, set.to, set.status, set.gap, set.selected.length],
      ...(byGroup ? [set.inGroup.length, set.outsideGroup.length] : []),
      ...[set.base, set.slope, valueAt(set, set.from), valueAt(set, set.to), set.accumulatedCost],
      ...[set.diversity, totalDiversity === 0 ? null : set.diversity / totalDiversity, set.selected.join('; ')],
    ]),
  ];
}

/** A row for each unit that either selection holds. */
export function comparisonRows({ kind, both, onlyFirst, onlySecond, starving }: Comparison): Rows {
  const starved = starving ? [new Set(starving.first), new Set(starving.second)] : [];
  const rows = (units: readonly string[], chosenBy: string): Rows =>
    units.map((unit) => [unit, chosenBy, ...starved.map((taxa) => taxa.has(unit))]);
  return [
    [unitHeader(kind), 'chosen_by', ...(starving ? ['starves_in_first', 'starves_in_second'] : [])],
    ...rows(both, 'both'),
    ...rows(onlyFirst, 'first'),
    ...rows(onlySecond, 'second'),
  ];
}

/** A row for every area, best first. */
function rankingRows(document: RankingResult, dataset: Dataset): Rows {
  const { rank, priority, spent } = rankingColumns(document, dataset);
  const costs = new Map(dataset.units.map((name, unit) => [name, dataset.costs[unit]]));
  const columns: UnitColumn[] = [rank, priority, { name: 'cost', valueOf: (name) => costs.get(name) }, spent];
  return [
    ['area', ...columns.map(({ name }) => name), 'lock'],
    ...document.ranking.map((name, index) => [
      name,
      ...columns.map((column) => column.valueOf(name)),
      lockAt(index, document),
    ]),
  ];
}

export function documentRows(document: StoredDocument, dataset: Dataset): Rows {
  switch (document.format) {
    case 'splitdiv-result':
    case 'splitdiv-score':
      return selectionRows(document, dataset);
    case 'splitdiv-range':
      return rangeRows(document);
    case 'splitdiv-parametric':
      return parametricRows(document);
    case 'splitdiv-comparison':
      return comparisonRows(document);
    case 'splitdiv-ranking':
      return rankingRows(document, dataset);
  }
}
