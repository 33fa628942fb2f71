import * as Plot from '@observablehq/plot';
import { bin } from 'd3';
import { number, percentTick } from '../words/numbers.js';
import { chart } from './chart.js';
import { COLOURS } from './colours.js';
import type { Figure } from './figure.js';
import { lineKey } from './legend.js';

export interface Landmark {
  readonly label: string;
  readonly value: number;
  readonly colour: string;
  readonly dashes?: string;
}

/** A histogram of shares of diversity, with a line at each landmark. */
export function shareHistogram(
  measured: string,
  counted: string,
  shares: readonly number[],
  landmarks: readonly Landmark[],
): Pick<Figure, 'legend' | 'draw'> {
  const bins = bin()
    .thresholds(20)(shares)
    .map(({ x0 = 0, x1 = 0, length }) => ({
      x0,
      x1: x1 > x0 ? x1 : x0 + 1e-4,
      length,
      details: `${percentTick(x0)} to ${percentTick(x1)}\n${counted}: ${number(length)}`,
    }));
  return {
    legend: {
      keys: [
        { label: counted, colour: COLOURS.neither },
        ...landmarks.map(({ label, colour, dashes }) => lineKey(label, colour, 2.5, dashes)),
      ],
    },
    draw: (width) =>
      chart(width, {
        height: 230,
        x: { label: measured, tickFormat: percentTick, inset: 10 },
        y: { label: counted, tickFormat: (count: number) => (count % 1 ? '' : number(count)) },
        marks: [
          Plot.rectY(bins, {
            x1: 'x0',
            x2: 'x1',
            y: 'length',
            fill: COLOURS.neither,
            stroke: '#fff',
            strokeWidth: 0.5,
            title: 'details',
          }),
          landmarks.map(({ value, colour, dashes }) =>
            Plot.ruleX([value], { stroke: colour, strokeWidth: 2.5, strokeDasharray: dashes }),
          ),
        ],
      }),
  };
}
