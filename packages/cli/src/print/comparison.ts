import type { Comparison } from 'splitdiv';
import { areComparable, SIDES } from 'splitdiv/internal/options';
import { analysisLines } from './analyses.js';
import { UNIT_WORDS } from './facts.js';
import { formatNumber, formatShare, nameColumns, paragraphs, section, table } from './text.js';

const names = (heading: string, list: readonly string[] = []): string[] =>
  section(`${heading} (${list.length}):`, nameColumns(list));

const weighsBoundary = (side: Comparison['first']): boolean => Boolean('point' in side ? side.point.blm : side.blm);

function sideTable(comparison: Comparison): string[] {
  const { starving, survivingDiversity, kind } = comparison;
  const row = (label: string, cell: (side: (typeof SIDES)[number]) => string): string[] => [label, ...SIDES.map(cell)];
  const kept = (diversity: number | null, side: (typeof SIDES)[number]): string =>
    `${formatNumber(diversity)} (${formatShare((diversity ?? 0) / comparison[side].totalDiversity)})`;
  const rows = [
    ['', ...SIDES],
    row(`Selected ${UNIT_WORDS[kind]}`, (side) => String(comparison[side].selected.length)),
    row('Diversity', (side) => kept(comparison[side].diversity, side)),
    row(SIDES.some((side) => weighsBoundary(comparison[side])) ? 'Cost with boundary' : 'Cost', (side) =>
      formatNumber(comparison[side].cost),
    ),
  ];
  if (starving && survivingDiversity) {
    rows.push(row('Would starve', (side) => String(starving[side].length)));
    if (areComparable(comparison.first, comparison.second))
      rows.push(row('Diversity left', (side) => kept(survivingDiversity[side], side)));
  }
  return table(rows, '');
}

function verdict({ first, second, diversityDifference, starving }: Comparison): string[] {
  if (!areComparable(first, second)) return [];
  if (diversityDifference === 0) return ['Both keep the same diversity.'];
  const [richer, poorer] = diversityDifference > 0 ? SIDES : SIDES.toReversed();
  const difference = Math.abs(diversityDifference);
  const amount = `${formatNumber(difference)} (${formatShare(difference / first.totalDiversity)} of the total)`;
  return starving && starving[richer].length > 0 && starving[poorer].length === 0
    ? [`Only the ${poorer} is viable, which costs a diversity of ${amount}.`]
    : [`The ${richer} keeps more diversity, by ${amount}.`];
}

export const comparisonLines = (comparison: Comparison): string[] =>
  paragraphs(
    sideTable(comparison),
    verdict(comparison),
    names('In both', comparison.both),
    names('Only in the first', comparison.onlyFirst),
    names('Only in the second', comparison.onlySecond),
    ...SIDES.map((side) => names(`Would starve in the ${side}`, comparison.starving?.[side])),
    ...SIDES.filter((side) => comparison[side].format === 'splitdiv-score').map((side) =>
      section(`The ${side}:`, analysisLines(comparison[side], comparison)),
    ),
  );
