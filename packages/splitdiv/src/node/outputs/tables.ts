import { join } from 'node:path';
import type { ResultDocument, UnitAnalyses } from '@splitdiv/core/internal/result';
import type { Cell } from '@splitdiv/readers/internal/options';
import type { CsvFile, Rows } from './csv.js';
import type { Settings } from '../../problems/context.js';
import { AREA_MEASURES } from './columns.js';
import { isSpan } from '../../plan/span.js';

interface AnalysisTable {
  readonly file: string;
  readonly isWanted: (settings: Settings) => unknown;
  readonly header: readonly string[];
  readonly rows: (analyses: UnitAnalyses) => Rows | undefined;
}

const listed = (names: readonly string[]): string => names.join('; ');
const lists = ({ alternatives, allOptima }: Settings): unknown => alternatives ?? allOptima;

const TABLES: readonly AnalysisTable[] = [
  {
    file: 'groups.csv',
    isWanted: ({ groups }) => groups,
    header: ['group', 'taxa', 'kept', 'lost'],
    rows: ({ groups }) => groups?.map(({ group, total, kept, lost }) => [group, total, kept, listed(lost)]),
  },
  {
    file: 'alternatives.csv',
    isWanted: lists,
    header: ['alternative', 'status', 'count', 'objective', 'diversity', 'cost', 'selected'],
    rows: ({ alternatives }) =>
      alternatives?.map(({ status, selected, objective, diversity, cost }, at) => [
        at + 1,
        status,
        selected.length,
        objective,
        diversity,
        cost,
        listed(selected),
      ]),
  },
  {
    file: 'frequency.csv',
    isWanted: lists,
    header: ['name', 'frequency'],
    rows: ({ frequency }) => frequency?.map(({ unit, share }) => [unit, share]),
  },
  {
    file: 'irreplaceability.csv',
    isWanted: ({ irreplaceability }) => irreplaceability,
    header: ['name', 'loss', 'status', 'replaced_by'],
    rows: ({ irreplaceability }) =>
      irreplaceability?.map((row) => [row.unit, row.loss, row.status, listed(row.replacedBy)]),
  },
  {
    file: 'area-diversity.csv',
    isWanted: ({ areaDiversity }) => areaDiversity,
    header: ['area', ...AREA_MEASURES],
    rows: ({ areaDiversity }) => areaDiversity?.map((row) => [row.area, ...AREA_MEASURES.map((name) => row[name])]),
  },
  {
    file: 'tree-shares.csv',
    isWanted: ({ robustness, tree }) => robustness && tree,
    header: ['tree', 'diversity', 'share'],
    rows: ({ robustness }) =>
      robustness?.treeShares.map((share, at) => [at + 1, robustness.treeDiversities[at], share]),
  },
  {
    file: 'baselines.csv',
    isWanted: ({ robustness }) => robustness,
    header: ['chosen', 'diversity'],
    rows: ({ robustness }) => [
      ...(robustness?.richness ? [['on richness', robustness.richness.diversity]] : []),
      ...(robustness?.random.diversities.map((diversity) => ['at random', diversity]) ?? []),
    ],
  },
];

const OVERTAKES = 'overtakes.csv';

/** A document's selections, each with the cells that tell it from the others, under these headers. */
function selectionsOf(document: ResultDocument): [keys: readonly string[], [Cell[], UnitAnalyses][]] {
  switch (document.format) {
    case 'splitdiv-range':
      return [document.varied, document.results.map((one) => [document.varied.map((name) => one.point[name]), one])];
    case 'splitdiv-parametric':
      return [['set'], document.sets.map((set, at) => [[at + 1], set])];
    case 'splitdiv-comparison':
      return [['selection'], (['first', 'second'] as const).map((side) => [[side], document[side]])];
    default:
      return [[], [[[], document]]];
  }
}

export function tablePaths(settings: Settings): string[] {
  const files = TABLES.filter(({ isWanted }) => isWanted(settings)).map(({ file }) => file);
  const { tables } = settings;
  return tables === undefined
    ? []
    : [...files, ...(isSpan(settings) ? [OVERTAKES] : [])].map((file) => join(tables, file));
}

/** A CSV file for each analysis that was asked for, in the folder of `tables`. */
export function analysisTables(document: ResultDocument, settings: Settings): CsvFile[] {
  const { tables } = settings;
  if (tables === undefined) return [];
  const [keys, selections] = selectionsOf(document);
  const files = TABLES.filter(({ isWanted }) => isWanted(settings)).map(({ file, header, rows }) => {
    const body = selections.flatMap(([cells, analyses]) => rows(analyses)?.map((row) => [...cells, ...row]) ?? []);
    return { path: join(tables, file), rows: [[...keys, ...header], ...body] };
  });
  if (document.format !== 'splitdiv-parametric') return files;
  const rows = document.overtakes.map(({ set, overtaken, at }) => [set + 1, overtaken + 1, at]);
  return [...files, { path: join(tables, OVERTAKES), rows: [['set', 'overtaken', document.parameter], ...rows] }];
}
