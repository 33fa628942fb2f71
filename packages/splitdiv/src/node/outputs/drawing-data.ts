import type { ResultDocument } from '@splitdiv/core/internal/result';
import { markedIn } from '@splitdiv/core/internal/util';
import type { Dataset } from '@splitdiv/readers/internal/datasets';
import type { DrawingData } from '@splitdiv/report';
import { pressureGroup } from '../../problems/pressure.js';

const NO_MAP =
  'The map: the areas have no locations. Give --geometry, or coordinates (lon and lat, or x and y) in --area-table.';

/** The parts of a dataset that a report draws. */
export function drawingData(
  dataset: Dataset,
  { settings: { pressure } }: Pick<ResultDocument, 'settings'>,
): DrawingData {
  const { units, costs, included, excluded, geography, taxa, holdings, minimumAmounts } = dataset;
  const { taxonGroups, trees, splits, foodWebs } = dataset;
  return {
    ...{ units, costs, included, excluded, geography },
    ...{ taxa, holdings, minimumAmounts, taxonGroups, trees, splits, foodWebs },
    pressured: typeof pressure === 'string' ? markedIn(pressureGroup(dataset, pressure)) : undefined,
    leftOut: dataset.kind === 'taxa' || geography ? [] : [NO_MAP],
  };
}
