import * as Plot from '@observablehq/plot';
import type { RankingPoint, RankingResult } from '@splitdiv/core/internal/result';
import { barChart, chart } from '../drawing/chart.js';
import { COLOURS } from '../drawing/colours.js';
import type { Figure } from '../drawing/figure.js';
import { dotKey, lineKey } from '../drawing/legend.js';
import { mapFigure } from '../maps/map-figure.js';
import { byRank } from '../maps/shadings.js';
import type { View } from '../view/view.js';
import { counted, gapShare, number, percentTick, share, tick } from '../words/numbers.js';
import { boundMeaning, hasCosts } from '../words/ranking.js';
import { capitalised, diversityWord, measureName, sentences } from '../words/terms.js';
import { lossAverted } from '../words/valuation.js';

/** The points up to the first after which no area adds anything. */
function risingPart({ curve }: RankingResult): readonly RankingPoint[] {
  const most = curve[curve.length - 1].diversity;
  return curve.slice(0, Math.max(2, curve.findIndex(({ diversity }) => diversity >= most) + 1));
}

function curveFigure(ranking: RankingResult): Figure {
  const { curve, totalDiversity } = ranking;
  const shareOf = (diversity: number): number =>
    lossAverted(ranking, { diversity, totalDiversity }) ?? diversity / totalDiversity;
  const isAverted = lossAverted(ranking, { diversity: totalDiversity, totalDiversity }) !== undefined;
  const label = isAverted ? 'Expected loss averted' : `${capitalised(measureName(ranking))} kept`;
  const rows = risingPart(ranking).map(({ count, cost, diversity, bound }) => ({
    cost,
    kept: shareOf(diversity),
    bound: shareOf(bound),
    details: `Top ${counted(count, 'area')}, cost ${number(cost)}\n${label}: ${share(shareOf(diversity))}\nBound: ${gapShare(shareOf(bound))}`,
  }));
  const across = hasCosts(ranking) ? 'Cost' : 'Number of areas';
  return {
    name: 'rank-curve',
    title: 'The ranking against the best possible',
    caption: sentences(
      boundMeaning(ranking),
      'The best possible lies between the dot and the ring. The lines only join the points.',
      rows.length < curve.length && 'The curve is flat from its last dot on.',
    ),
    legend: {
      keys: [lineKey('The top areas of the ranking', COLOURS.kept), dotKey('Proved bound', COLOURS.alert, '#fff')],
    },
    draw: (width) =>
      chart(width, {
        x: {
          label: across,
          inset: 10,
          tickFormat: (value: number) => (hasCosts(ranking) || value % 1 === 0 ? tick(value) : ''),
        },
        y: { label, tickFormat: percentTick, nice: true, inset: 8 },
        marks: [
          Plot.areaY(rows, { x: 'cost', y1: 'kept', y2: 'bound', fill: COLOURS.lost, fillOpacity: 0.3 }),
          Plot.dot(rows, { x: 'cost', y: 'bound', stroke: COLOURS.alert, fill: '#fff', r: 4.5, title: 'details' }),
          Plot.line(rows, { x: 'cost', y: 'kept', stroke: COLOURS.kept, strokeWidth: 1.8 }),
          Plot.dot(rows, { x: 'cost', y: 'kept', fill: COLOURS.kept, r: 2.5, title: 'details' }),
        ],
      }),
  };
}

function gapsFigure(ranking: RankingResult): Figure[] {
  const points = risingPart(ranking).filter(({ count, gap }) => count > 0 || gap > 0);
  if (points.every(({ gap }) => gap === 0)) return [];
  const bars = points.map(({ count, diversity, bound, gap }) => ({
    label: `Top ${number(count)}`,
    parts: [{ value: gap, colour: COLOURS.lost }],
    text: gapShare(gap),
    details: `Top ${number(count)}\nKept ${number(diversity)}\nBound ${number(bound)}`,
  }));
  return [
    {
      name: 'rank-gaps',
      title: 'The most that the ranking gives up',
      caption: `How far the ${diversityWord(ranking)} of the top areas is below the bound. Where the gap is wide, either a better selection exists or the bound is loose; “splitdiv areas” with that ${hasCosts(ranking) ? 'budget' : 'size'} looks for one.`,
      draw: (width) => barChart(width, bars, { label: 'Gap, as a share of the bound', tickFormat: percentTick }),
    },
  ];
}

export function rankingFigures(view: View, ranking: RankingResult): Figure[] {
  const rising = risingPart(ranking);
  const caption = sentences(
    'The darker the area, the earlier it comes. An area’s place depends on those before it, so it is no measure of the area alone.',
    rising.length < ranking.curve.length &&
      `The top ${number(rising[rising.length - 1].count)} already keep all that can be kept, so the order of the rest only breaks ties.`,
  );
  return [
    ...mapFigure(view, { name: 'rank-map', title: 'Which areas come first', caption }, byRank(ranking)),
    ...(ranking.totalDiversity > 0 ? [curveFigure(ranking), ...gapsFigure(ranking)] : []),
  ];
}
