import type { Solution, UnitAnalyses } from '@splitdiv/core/internal/result';
import { areaColumns, endemismColumn, frequencyColumn, type UnitColumn } from '../../analyses/columns.js';

/** What a map shows of a solution. */
export type MappedSolution = Pick<Solution, 'status' | 'point' | 'selected'> &
  Partial<Pick<Solution, 'diversity' | 'totalDiversity' | 'cost' | 'gap'>> &
  UnitAnalyses;

/** What a solution was asked for and how it ended, such as `size=10 blm=0.5 optimal`. */
export function solutionLabel({ point, status }: MappedSolution): string {
  const settings = Object.entries(point).filter(([, value]) => value !== undefined);
  return [...settings.map(([name, value]) => `${name}=${value}`), status].join(' ');
}

/** Whether a solve ended with a selection, even an empty one. */
export const hasSelection = ({ status }: MappedSolution): boolean => status === 'optimal' || status === 'feasible';

/** Marks are 1 and 0, which every GIS can sum and shade. */
export function selectedColumn(solution: MappedSolution): UnitColumn {
  const chosen = new Set(solution.selected);
  return { name: 'selected', valueOf: (unit) => (hasSelection(solution) ? Number(chosen.has(unit)) : null) };
}

/** Sets apart the columns and bands of several solutions. */
export const suffixOf = (index: number, solutions: readonly MappedSolution[]): string =>
  solutions.length > 1 ? `_${index + 1}` : '';

/** Each solution's own columns, followed by the analyses that every kind of map holds alike. */
export const columnsOfAll = (
  solutions: readonly MappedSolution[],
  ownColumns: (solution: MappedSolution) => UnitColumn[],
): UnitColumn[] =>
  solutions.flatMap((solution, index) =>
    [
      ...ownColumns(solution),
      ...frequencyColumn(solution),
      ...areaColumns(solution, '_diversity'),
      ...endemismColumn(solution),
    ].map((column) => ({ ...column, name: column.name + suffixOf(index, solutions) })),
  );
