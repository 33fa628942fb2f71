import type { Dataset } from '@splitdiv/readers/internal/datasets';
import { AREA_MEASURES } from '../../../analyses/columns.js';
import { hasSelection, suffixOf, type MappedSolution } from './mapped-solution.js';

type Value = string | number | boolean | null;

/** A property's name, and its value for a unit. */
export type Property = readonly [string, (name: string, unit: number) => Value];

/** What a map says about each unit. Marks are 1 and 0, which every GIS can sum and shade. */
export function unitProperties(dataset: Dataset, solutions: readonly MappedSolution[]): Property[] {
  const [included, excluded] = [new Set(dataset.included), new Set(dataset.excluded)];
  return [
    ['area', (name) => name],
    ['cost', (_, unit) => dataset.costs[unit]],
    ['included', (_, unit) => Number(included.has(unit))],
    ['excluded', (_, unit) => Number(excluded.has(unit))],
    ...solutions.flatMap((solution, index) =>
      solutionProperties(solution).map(([name, value]): Property => [name + suffixOf(index, solutions), value]),
    ),
  ];
}

function solutionProperties(solution: MappedSolution): Property[] {
  const chosen = new Set(solution.selected);
  const properties: Property[] = [['selected', (name) => (hasSelection(solution) ? Number(chosen.has(name)) : null)]];
  if (solution.irreplaceability) {
    const byUnit = new Map(solution.irreplaceability.map((entry) => [entry.unit, entry]));
    properties.push(
      ['irreplaceability', (name) => byUnit.get(name)?.loss ?? null],
      ['irreplaceability_status', (name) => byUnit.get(name)?.status ?? null],
    );
  }
  if (solution.frequency) {
    const shares = new Map(solution.frequency.map(({ unit, share }) => [unit, share]));
    properties.push(['frequency', (name) => shares.get(name) ?? 0]);
  }
  if (solution.areaDiversity) {
    const byArea = new Map(solution.areaDiversity.map((entry) => [entry.area, entry]));
    for (const kind of AREA_MEASURES) {
      properties.push([`${kind}_diversity`, (name) => byArea.get(name)?.[kind] ?? null]);
    }
  }
  return properties;
}
