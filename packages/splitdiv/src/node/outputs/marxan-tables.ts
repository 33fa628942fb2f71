import { exposedEdges, ROUNDING, type Boundary, type Selection } from '@splitdiv/core/internal/problem';
import type { FeatureHeld, Solution } from '@splitdiv/core/internal/result';
import { sumOf, toDigits } from '@splitdiv/core/internal/util';
import { featuresHeld, type Dataset } from '@splitdiv/readers/internal/datasets';
import type { CsvFile, Rows } from '../../outputs/csv.js';

const KINDS = ['best', 'ssoln', 'mvbest', 'sum'] as const;

/** Two of Marxan's headers end in a space. */
const FEATURE_HEADER =
  'Conservation Feature,Feature Name,Target,Amount Held,Occurrence Target ,Occurrences Held,Separation Target ,Separation Achieved,Target Met,MPM';
const SUMMARY_HEADER =
  'Run_Number,Score,Cost,Planning_Units,Connectivity,Connectivity_Total,Connectivity_In,Connectivity_Edge,Connectivity_Out,Connectivity_In_Fraction,Penalty,Shortfall,Missing_Values,MPM';

/** The names of the files that `marxanOutputFiles` gives, for checking before a solve that they can be written. */
export const marxanOutputNames = ({ marxan }: Pick<Dataset, 'marxan'>): string[] =>
  KINDS.map((kind) => `${marxan?.scenarioName ?? 'output'}_${kind}.csv`);

/** Marxan's result files, with the selection and each alternative as one run. None when there is no selection. */
export function marxanOutputFiles(
  dataset: Dataset,
  solution: Pick<Solution, 'selected' | 'cost' | 'alternatives'>,
): CsvFile[] {
  if (solution.cost === null) return [];
  const { units } = dataset;
  const runs = [solution, ...(solution.alternatives ?? [])].map(({ selected, cost }) => {
    const chosen = new Set(selected);
    return { score: cost, selection: Uint8Array.from(units, (unit) => Number(chosen.has(unit))) };
  });
  const best = runs[0].selection;
  const counts = units.map((id, unit) => [id, runs.filter(({ selection }) => selection[unit]).length]);
  const contents = {
    best: {
      rows: [['PUID', dataset.marxan?.bestFieldName ?? 'SOLUTION'], ...units.map((id, unit) => [id, best[unit]])],
    },
    ssoln: withQuotedHeader('planning_unit,number', counts),
    mvbest: withQuotedHeader(FEATURE_HEADER, featuresHeld(dataset, best).map(featureRow)),
    sum: withQuotedHeader(
      SUMMARY_HEADER,
      runs.map(({ score, selection }, run) => [run + 1, score, ...summaryRow(dataset, selection)]),
    ),
  };
  return marxanOutputNames(dataset).map((path, at) => ({ path, ...contents[KINDS[at]] }));
}

/** Some readers of these files compare the header with Marxan's, quotes and all. */
const withQuotedHeader = (header: string, rows: Rows): Omit<CsvFile, 'path'> => ({
  rows: [header.split(','), ...rows],
  quotesHeader: true,
});

/** Marxan's MPM: the lowest share met of the feature's targets. */
function shareMet({ target, held, occurrenceTarget, occurrencesHeld }: FeatureHeld): number {
  const ofAmount = held >= target * (1 - ROUNDING) ? 1 : held / target;
  return Math.min(ofAmount, occurrencesHeld >= occurrenceTarget ? 1 : occurrencesHeld / occurrenceTarget);
}

function featureRow(feature: FeatureHeld): Rows[number] {
  const { id, name, target, held, occurrenceTarget, occurrencesHeld } = feature;
  const share = shareMet(feature);
  return [id, name, target, held, occurrenceTarget, occurrencesHeld, 0, 0, share === 1 ? 'yes' : 'no', share];
}

/** The lengths with 0, 1 and 2 chosen sides. An exposed edge has one side that is never chosen. */
function lengthsBySides(boundary: Boundary, selection: Selection): number[] {
  const { first, second, length } = boundary;
  const lengths = [0, 0, 0];
  length.forEach((size, at) => (lengths[selection[first[at]] + selection[second[at]]] += size));
  exposedEdges(boundary).forEach((size, unit) => (lengths[selection[unit]] += size));
  return lengths.map((sum) => toDigits(sum, 12));
}

/** A solution meets every target, so it has no penalty, shortfall or missing value. */
function summaryRow({ costs, boundary }: Dataset, selection: Selection): number[] {
  const [outside, edge, inside] = boundary ? lengthsBySides(boundary, selection) : [0, 0, 0];
  const total = toDigits(outside + edge + inside, 12);
  const cost = sumOf(costs.filter((_, unit) => selection[unit] === 1));
  return [cost, sumOf(selection), edge, total, inside, edge, outside, total && inside / total, 0, 0, 0, 1];
}
