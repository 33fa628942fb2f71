import type { Point, SelectionFacts, UnitAnalyses } from 'splitdiv';
import type { Context } from './facts.js';
import { topScoreLines } from './risk.js';
import { robustnessLines } from './robustness.js';
import { someNames, someRows } from './shortened.js';
import { amountLines, limitLines } from './targets.js';
import { formatNumber, formatShare, paragraphs, section, table } from './text.js';

/** A selection with its analyses. */
export type Analysed = UnitAnalyses &
  Pick<SelectionFacts, 'selected' | 'diversity' | 'totalDiversity' | 'amounts' | 'limits'> & {
    readonly goal?: string;
    readonly status?: string;
    readonly point?: Point;
  };

function groupLines({ groups = [] }: Analysed): string[] {
  const rows = groups.map(({ group, total, kept, lost }) => [group, `${kept} of ${total}`, someNames(lost, 3)]);
  return section('Groups:', someRows(['group', 'kept', 'lost'], rows));
}

/** What one selection drops from another and adds to it, as two cells. */
export function changes(from: readonly string[], to: readonly string[]): string[] {
  const lacking = (names: readonly string[], others: ReadonlySet<string>): string[] =>
    names.filter((name) => !others.has(name));
  return [lacking(from, new Set(to)), lacking(to, new Set(from))].map((names) => someNames(names, 4) || '-');
}

const ENDINGS = {
  complete: ['  No other selection qualifies.'],
  count: [],
  stopped: ['  The search was cut short; there may be more.'],
};

function alternativeLines(answer: Analysed): string[] {
  const { alternatives, alternativesEnd = 'count', selected, totalDiversity, goal } = answer;
  if (!alternatives) return [];
  const worstCase = goal === 'worst-case';
  const rows = alternatives.map((one, at) => [
    String(at + 1),
    formatNumber(one.diversity),
    formatShare(worstCase ? one.objective : one.diversity / totalDiversity),
    formatNumber(one.cost),
    one.status === 'optimal' ? 'yes' : 'no',
    ...changes(selected, one.selected),
  ]);
  const cost = answer.point?.blm ? 'total cost' : 'cost';
  const header = ['', 'diversity', worstCase ? 'worst tree' : 'share', cost, 'proved', 'without', 'with'];
  return section('Alternatives:', [...someRows(header, rows, Infinity), ...ENDINGS[alternativesEnd]]);
}

function frequencyLines({ frequency = [], alternatives = [] }: Analysed): string[] {
  if (alternatives.length === 0) return [];
  const count = alternatives.length + 1;
  const rows = [...new Set(frequency.map(({ share }) => share))].map((level) => {
    const units = frequency.filter(({ share }) => share === level).map(({ unit }) => unit);
    return [`${Math.round(level * count)} of ${count}`, someNames(units, 8)];
  });
  return section('Selection frequency:', table(rows));
}

function irreplaceabilityLines(answer: Analysed, { kind }: Context): string[] {
  const { irreplaceability = [], goal, status: ownStatus } = answer;
  const format = goal === 'worst-case' ? formatShare : formatNumber;
  // A better selection to start from would raise each loss, and a better one without the unit would lower it.
  const [proved, unproved] = ownStatus === 'feasible' ? ['at least ', 'about '] : ['', 'at most '];
  const rows = irreplaceability.map(({ unit, loss, status, replacedBy }) => [
    unit,
    {
      optimal: proved + format(loss),
      feasible: unproved + format(loss),
      infeasible: 'essential',
      unknown: 'not known',
    }[status],
    someNames(replacedBy, 4),
  ]);
  const lost = goal === 'least-cost' ? 'extra cost' : goal === 'worst-case' ? 'share lost' : 'diversity lost';
  return section('Irreplaceability:', someRows([kind === 'taxa' ? 'taxon' : 'area', lost, 'replaced by'], rows));
}

function areaLines({ areaDiversity = [] }: Analysed): string[] {
  const endemism = areaDiversity[0]?.phylogeneticEndemism === undefined ? [] : (['phylogeneticEndemism'] as const);
  const measures = ['own', 'exclusive', 'endemic', 'complementary', ...endemism] as const;
  const rows = areaDiversity
    .toSorted((a, b) => b.complementary - a.complementary || b.endemic - a.endemic || b.own - a.own)
    .map((row) => [row.area, ...measures.map((name) => formatNumber(row[name]))]);
  const header = ['area', ...measures.map((name) => name.replace('Endemism', ' endemism'))];
  return section('Diversity of each area, by what it would add to the selection:', someRows(header, rows, 20));
}

/** One block for each analysis; a block is empty when its analysis was not asked for. */
const BLOCKS = [
  amountLines,
  limitLines,
  topScoreLines,
  groupLines,
  alternativeLines,
  frequencyLines,
  irreplaceabilityLines,
  areaLines,
  robustnessLines,
];

export const analysisLines = (answer: Analysed, context: Context): string[] =>
  paragraphs(...BLOCKS.map((block) => block(answer, context)));
