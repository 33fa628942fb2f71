import type { StoredDocument } from '@splitdiv/core/internal/result';
import { markedIn } from '@splitdiv/core/internal/util';
import type { Dataset } from '@splitdiv/readers/internal/datasets';
import type { Geography } from '@splitdiv/readers/internal/gis';
import { loadBackdrop, type DrawingData } from '@splitdiv/report';
import { pressureGroup } from '../problems/pressure.js';

const NO_MAP =
  'The map: the areas have no locations. Give --geometry, or coordinates (lon and lat, or x and y) in --area-table.';

/** The parts of a dataset that a report draws. */
export function drawingData(
  dataset: Dataset,
  { settings: { pressure } }: Pick<StoredDocument, 'settings'>,
): DrawingData {
  const { units, costs, included, excluded, geography, taxa, holdings, minimumAmounts } = dataset;
  const { taxonGroups, trees, foodWebs } = dataset;
  const splits = dataset.risk?.branches ?? dataset.splits;
  return {
    ...{ units, costs, included, excluded, geography },
    ...{ taxa, holdings, minimumAmounts, taxonGroups, trees, splits, foodWebs },
    pressured: typeof pressure === 'string' ? markedIn(pressureGroup(dataset, pressure)) : undefined,
    leftOut: dataset.kind === 'taxa' || geography ? [] : [NO_MAP],
  };
}

/** Coasts are drawn only where the inputs say what the coordinates mean. */
export async function withBackdrop(data: DrawingData): Promise<DrawingData> {
  const geography = data.geography as Geography | undefined;
  if (!geography || geography.isAssumed) return data;
  const conversion =
    geography.crs && (await (await import('@splitdiv/readers/internal/gis')).projectionOf(geography.crs));
  return { ...data, backdrop: await loadBackdrop(geography, conversion) };
}
