import { join } from 'node:path';
import type {
  ParametricResult,
  RankingResult,
  SelectionFacts,
  StoredDocument,
  UnitAnalyses,
} from '@splitdiv/core/internal/result';
import type { Cell } from '@splitdiv/readers/internal/options';
import { AREA_MEASURES } from '../../analyses/columns.js';
import type { OutputPlan, TableName } from '../../plan/outputs.js';
import type { CsvFile, Rows } from '../../outputs/csv.js';

type Analysed = UnitAnalyses & Pick<SelectionFacts, 'amounts' | 'limits'>;

interface AnalysisTable {
  readonly header: readonly string[];
  readonly rows: (analyses: Analysed) => Rows | undefined;
}

const listed = (names: readonly string[]): string => names.join('; ');

const TABLES: Readonly<Record<Exclude<TableName, 'overtakes' | 'edge-scores' | 'curve'>, AnalysisTable>> = {
  amounts: {
    header: ['taxon', 'total', 'target', 'held', 'met'],
    rows: ({ amounts }) => amounts?.map(({ taxon, total, target, held, met }) => [taxon, total, target, held, met]),
  },
  limits: {
    header: ['limit', 'total', 'at_least', 'at_most', 'used', 'met'],
    rows: ({ limits }) => limits?.map((row) => [row.label, row.total, row.atLeast, row.atMost, row.used, row.met]),
  },
  groups: {
    header: ['group', 'taxa', 'kept', 'lost'],
    rows: ({ groups }) => groups?.map(({ group, total, kept, lost }) => [group, total, kept, listed(lost)]),
  },
  alternatives: {
    header: ['alternative', 'status', 'count', 'objective', 'diversity', 'cost', 'selected'],
    rows: ({ alternatives }) =>
      alternatives?.map(({ status, selected, objective, diversity, cost }, at) => {
        return [at + 1, status, selected.length, objective, diversity, cost, listed(selected)];
      }),
  },
  frequency: {
    header: ['name', 'frequency'],
    rows: ({ frequency }) => frequency?.map(({ unit, share }) => [unit, share]),
  },
  irreplaceability: {
    header: ['name', 'loss', 'status', 'replaced_by'],
    rows: ({ irreplaceability }) =>
      irreplaceability?.map((row) => [row.unit, row.loss, row.status, listed(row.replacedBy)]),
  },
  'area-diversity': {
    header: ['area', ...AREA_MEASURES, 'phylogenetic_endemism'],
    rows: ({ areaDiversity }) =>
      areaDiversity?.map((row) => [row.area, ...AREA_MEASURES.map((name) => row[name]), row.phylogeneticEndemism]),
  },
  'tree-shares': {
    header: ['tree', 'diversity', 'share'],
    rows: ({ robustness }) =>
      robustness?.treeShares.map((share, at) => [at + 1, robustness.treeDiversities[at], share]),
  },
  baselines: {
    header: ['chosen', 'diversity'],
    rows: ({ robustness }) => [
      ...(robustness?.richness ? [['on richness', robustness.richness.diversity]] : []),
      ...(robustness?.random.diversities.map((diversity) => ['at random', diversity]) ?? []),
    ],
  },
};

/** A document's selections, each with the cells that tell it from the others, under these headers. */
function selectionsOf(document: StoredDocument): [keys: readonly string[], [Cell[], Analysed][]] {
  switch (document.format) {
    case 'splitdiv-range':
      return [document.varied, document.results.map((one) => [document.varied.map((name) => one.point[name]), one])];
    case 'splitdiv-parametric':
      return [['set'], document.sets.map((set, at) => [[at + 1], set])];
    case 'splitdiv-comparison':
      return [['selection'], (['first', 'second'] as const).map((side) => [[side], document[side]])];
    case 'splitdiv-ranking':
      return [[], []];
    default:
      return [[], [[[], document]]];
  }
}

export const tablePaths = ({ tables }: OutputPlan): string[] =>
  tables?.names.map((name) => join(tables.folder, `${name}.csv`)) ?? [];

function rowsOf(name: TableName, document: StoredDocument): Rows {
  if (name === 'overtakes') {
    const { parameter, overtakes } = document as ParametricResult;
    return [
      ['set', 'overtaken', parameter],
      ...overtakes.map(({ set, overtaken, at }) => [set + 1, overtaken + 1, at]),
    ];
  }
  if (name === 'curve') {
    const { curve, totalDiversity } = document as RankingResult;
    return [
      ['count', 'cost', 'diversity', 'share', 'bound', 'gap'],
      ...curve.map(({ count, cost, diversity, bound, gap }) => {
        return [count, cost, diversity, totalDiversity === 0 ? null : diversity / totalDiversity, bound, gap];
      }),
    ];
  }
  if (name === 'edge-scores') {
    const scores = document.valuation?.kind === 'risk' ? document.valuation.scores : [];
    return [
      ['taxon', 'risk', 'ed2', 'edge2'],
      ...scores.map(({ taxon, risk, ed2, edge2 }) => [taxon, risk, ed2, edge2]),
    ];
  }
  const { header, rows } = TABLES[name];
  const [keys, selections] = selectionsOf(document);
  const body = selections.flatMap(([cells, analyses]) => rows(analyses)?.map((row) => [...cells, ...row]) ?? []);
  return [[...keys, ...header], ...body];
}

/** A CSV file for each analysis that was asked for. */
export function analysisTables(document: StoredDocument, outputs: OutputPlan): CsvFile[] {
  const paths = tablePaths(outputs);
  return outputs.tables?.names.map((name, at) => ({ path: paths[at], rows: rowsOf(name, document) })) ?? [];
}
