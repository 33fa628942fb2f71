import type { RankingResult } from 'splitdiv';
import { counted, widestPoint } from 'splitdiv/internal/options';
import { measureName } from './facts.js';
import { formatNumber, formatShare, nameColumns, paragraphs, section, table } from './text.js';

const MOST_NAMED = 20;

function headline({ ranking, includedCount, excludedCount }: RankingResult): string {
  const locks = [
    ...(includedCount > 0 ? [`${includedCount} included first`] : []),
    ...(excludedCount > 0 ? [`${excludedCount} excluded last`] : []),
  ];
  return `Ranked ${counted(ranking.length, 'area')}${locks.length > 0 ? `, with ${locks.join(' and ')}` : ''}.`;
}

function topLines({ ranking, includedCount, excludedCount }: RankingResult): string[] {
  const top = ranking.slice(includedCount, ranking.length - excludedCount).slice(0, MOST_NAMED);
  const numbered = top.map((name, at) => `${includedCount + at + 1}. ${name}`);
  const heading = includedCount + excludedCount > 0 ? 'The best of the others:' : 'The best:';
  return section(heading, nameColumns(numbered, MOST_NAMED));
}

function curveLines(document: RankingResult): string[] {
  const { curve, totalDiversity, valuation } = document;
  const baseline = valuation?.kind === 'risk' ? valuation.baseline : undefined;
  // Under risk most diversity is there whatever is chosen, which makes every gap look small.
  const averted = (...values: number[]): string[] =>
    baseline === undefined ? [] : values.map((value) => formatShare((value - baseline) / (totalDiversity - baseline)));
  const rows = curve.map(({ count, cost, diversity, bound, gap }) => [
    ...[count, cost, diversity].map(formatNumber),
    ...[formatShare(diversity / totalDiversity), formatNumber(bound), formatShare(gap)],
    ...averted(diversity, bound),
  ]);
  const header = ['areas', 'cost', 'diversity', 'share', 'bound', 'gap'];
  return [
    `Diversity is ${measureName(document)}; the total is ${formatNumber(totalDiversity)}.`,
    ...table([baseline === undefined ? header : [...header, 'loss averted', 'at best'], ...rows]),
  ];
}

export function rankingLines(document: RankingResult): string[] {
  const { includedCount, excludedCount, stoppedBy, seconds } = document;
  const locks = includedCount + excludedCount > 0 ? ' that keeps to the locks' : '';
  const stop = stoppedBy
    ? `; ${stoppedBy === 'interrupt' ? 'an interrupt' : 'the time limit'} stopped the tightening`
    : '';
  const widest = widestPoint(document);
  const facts = [
    ['Order', 'greedy: its top areas need not be the best selection'],
    ['Bound', `proved: no selection of that cost${locks} has more diversity`],
    ['Largest gap', `${formatShare(widest.gap)}${widest.gap > 0 ? `, for the top ${widest.count}` : ''}${stop}`],
    ['Time', `${seconds.toFixed(2)} s`],
  ];
  return paragraphs([headline(document), ...table(facts, '')], topLines(document), curveLines(document));
}
