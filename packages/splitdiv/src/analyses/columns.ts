import type { ProblemKind, UnitAnalyses } from '@splitdiv/core/internal/result';
import type { Cell } from '@splitdiv/readers/internal/options';

/** A column of CSV output, by unit name. */
export interface UnitColumn {
  readonly name: string;
  readonly valueOf: (unit: string) => Cell;
}

export const AREA_MEASURES = ['own', 'exclusive', 'endemic', 'complementary'] as const;

export const unitHeader = (kind: ProblemKind): string => (kind === 'taxa' ? 'taxon' : 'area');

function column(name: string, entries?: readonly (readonly [string, Cell])[], otherwise?: Cell): UnitColumn[] {
  const values = new Map(entries);
  return entries ? [{ name, valueOf: (unit) => values.get(unit) ?? otherwise }] : [];
}

const marks = (name: string, selected?: readonly string[]): UnitColumn[] =>
  column(
    name,
    selected?.map((unit) => [unit, true]),
    false,
  );

/** The analyses that give a value for each unit. */
export function analysisColumns(analyses: UnitAnalyses): UnitColumn[] {
  const { frequency, alternatives = [], irreplaceability, areaDiversity, robustness } = analyses;
  return [
    ...column(
      'frequency',
      frequency?.map(({ unit, share }) => [unit, share]),
      0,
    ),
    ...column(
      'irreplaceability',
      irreplaceability?.map(({ unit, loss }) => [unit, loss]),
    ),
    ...column(
      'irreplaceability_status',
      irreplaceability?.map(({ unit, status }) => [unit, status]),
    ),
    ...column(
      'essential',
      irreplaceability?.map(({ unit, status }) => [unit, status === 'unknown' ? null : status === 'infeasible']),
    ),
    ...AREA_MEASURES.flatMap((name) =>
      column(
        name,
        areaDiversity?.map((row) => [row.area, row[name]]),
      ),
    ),
    ...marks('selected_on_richness', robustness?.richness?.selected),
    ...alternatives.flatMap(({ selected }, at) => marks(`alternative_${at + 1}`, selected)),
  ];
}
