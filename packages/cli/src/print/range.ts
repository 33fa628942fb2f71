import type { Point, RangeResult, Solution } from 'splitdiv';
import { analysisLines } from './analyses.js';
import { measureName, ownCost, UNIT_WORDS } from './facts.js';
import {
  bullets,
  cutShort,
  formatNumber,
  formatShare,
  nameColumns,
  paragraphs,
  section,
  SHORT_LIST,
  table,
} from './text.js';

const valueOf = (point: Point, name: keyof Point): string =>
  name === 'target' || name === 'diet' ? formatShare(point[name]) : formatNumber(point[name]);

function pointLines(solution: Solution, range: RangeResult): string[] {
  const heading = `At ${range.varied.map((name) => `${name} ${valueOf(solution.point, name)}`).join(', ')}:`;
  const chosen = [...nameColumns(solution.selected), ...bullets(solution.reasons ?? [])];
  return paragraphs(section(heading, chosen), analysisLines(solution, range));
}

export function rangeLines(range: RangeResult): string[] {
  const { varied, results, kind } = range;
  const weighsBoundary = results.some(({ point }) => point.blm);
  const rows = results.map(({ point, status, selected, diversity, totalDiversity, cost, boundaryLength, gap }) => [
    ...varied.map((name) => valueOf(point, name)),
    diversity === null ? '-' : String(selected.length),
    formatNumber(diversity),
    formatShare(diversity === null ? null : diversity / totalDiversity),
    ...(weighsBoundary ? [ownCost({ cost, boundaryLength }, point.blm), boundaryLength, cost] : [cost]).map(
      formatNumber,
    ),
    status,
    formatShare(gap),
  ]);
  const costs = weighsBoundary ? ['cost', 'boundary', 'total cost'] : ['cost'];
  const details = results.flatMap((solution) => pointLines(solution, range));
  return paragraphs(
    [
      `Diversity is ${measureName(range)}; the total is ${formatNumber(results[0].totalDiversity)}.`,
      ...table([[...varied, UNIT_WORDS[kind], 'diversity', 'share', ...costs, 'status', 'gap'], ...rows]),
    ],
    cutShort(details, 2 * SHORT_LIST, `${details.length - 2 * SHORT_LIST} more lines`),
  );
}
