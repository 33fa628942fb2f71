import type { RankingResult } from '@splitdiv/core/internal/result';
import { InputError } from '@splitdiv/core/internal/util';
import type { Dataset } from '@splitdiv/readers/internal/datasets';
import type { Attribute, AttributeType, Geography } from '@splitdiv/readers/internal/gis';
import { lossColumns, type UnitColumn } from '../../analyses/columns.js';
import { columnsOfAll, selectedColumn, type MappedSolution } from './mapped-solution.js';
import { rankingColumns } from './ranking-columns.js';

const MAP_FORMAT_VERSION = 1;

/** What a vector file holds, in any format: a feature a unit. */
export interface FeatureTable {
  readonly geography: Geography;
  /** Ours, then the units' own. No two names differ only in case. */
  readonly fields: readonly Attribute[];
  readonly about: object;
}

export function geographyToWrite({ kind, geography }: Dataset): Geography {
  if (kind === 'taxa') throw new InputError('A map shows areas, not taxa. Write .csv or .json instead.');
  if (geography) return geography;
  throw new InputError(
    'A map needs to know where the areas lie. Give --geometry, a GeoTIFF or point records as ' +
      '--occurrences, or longitude and latitude columns in the costs or areas table.',
  );
}

export function solutionFeatures(dataset: Dataset, solutions: readonly MappedSolution[]): FeatureTable {
  const columns = columnsOfAll(solutions, (solution) => [selectedColumn(solution), ...lossColumns(solution)]);
  return tableOf(dataset, columns, {
    solutions: solutions.map(({ point, status, diversity, totalDiversity, cost, gap }) => ({
      point,
      status,
      diversity,
      totalDiversity,
      cost,
      gap,
    })),
  });
}

export function rankingFeatures(dataset: Dataset, ranking: RankingResult): FeatureTable {
  const { curve, totalDiversity } = ranking;
  return tableOf(dataset, Object.values(rankingColumns(ranking, dataset)), { curve, totalDiversity });
}

/** By name, since the values of a column may all be missing or happen to be whole. */
const typeOf = (name: string): AttributeType =>
  /^(area$|irreplaceability_status)/.test(name)
    ? 'text'
    : /^((in|ex)cluded|selected|rank)/.test(name)
      ? 'integer'
      : 'real';

const textOf = (cell: unknown): string | null =>
  typeof cell === 'string' ? cell : Number.isFinite(cell) ? String(cell) : null;

function tableOf(dataset: Dataset, columns: readonly UnitColumn[], about: object): FeatureTable {
  const { units, costs } = dataset;
  const geography = geographyToWrite(dataset);
  const field = (name: string, cellOf: (name: string, unit: number) => unknown): Attribute => ({
    ...{ name, type: typeOf(name) },
    values: units.map((area, unit) => textOf(cellOf(area, unit))),
  });
  const [included, excluded] = [new Set(dataset.included), new Set(dataset.excluded)];
  const ours = [
    field('area', (name) => name),
    field('cost', (_, unit) => costs[unit]),
    field('included', (_, unit) => +included.has(unit)),
    field('excluded', (_, unit) => +excluded.has(unit)),
    ...columns.map(({ name, valueOf }) => field(name, valueOf)),
  ];
  const fields = [...ours, ...namedApart(geography.attributes ?? [], ours)];
  return { geography, fields, about: { formatVersion: MAP_FORMAT_VERSION, ...about } };
}

/** An attribute whose name is taken gets a prefix. A GIS ignores case. */
function namedApart(attributes: readonly Attribute[], ours: readonly Attribute[]): Attribute[] {
  const taken = new Set(['', ...ours.map(({ name }) => name)]);
  const own = new Set(attributes.map(({ name }) => name.toLowerCase()));
  return attributes.map((attribute) => {
    let { name } = attribute;
    while (taken.has(name.toLowerCase()) || (name !== attribute.name && own.has(name.toLowerCase())))
      name = `input_${name}`;
    taken.add(name.toLowerCase());
    return { ...attribute, name };
  });
}
