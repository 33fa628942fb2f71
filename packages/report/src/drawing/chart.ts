import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import { tag, type Content } from '../markup.js';
import { tick } from '../words/numbers.js';
import { COLOURS } from './colours.js';
import type { Drawing } from './figure.js';
import { fitted, spaced, textWidth } from './text.js';

const TEXT_NODE = 3;

/** Copied through `tag`, so that one function escapes all text. */
function copied(node: Node): Content {
  if (node.nodeType === TEXT_NODE) return node.textContent;
  const { localName, attributes, childNodes } = node as Element;
  if (localName === 'style') return false;
  return tag(
    localName,
    Object.fromEntries([...attributes].map(({ name, value }) => [name, value])),
    [...childNodes].map(copied),
  );
}

/** Where to end an axis so that events near its start are not squeezed together. */
export function eventfulEnd(from: number, to: number, events: readonly number[]): number {
  const reach = Math.max(from, ...events) - from;
  return reach > 0 && reach < (to - from) / 2 ? from + 1.35 * reach : to;
}

/** An Observable Plot chart in the report's style. */
export function chart(
  width: number,
  { x, y, height = Math.max(270, width * 0.46), ...options }: Plot.PlotOptions,
): Drawing {
  const axis = { labelAnchor: 'center', labelArrow: 'none', tickFormat: tick, tickSize: 4 } as const;
  const plot = Plot.plot({
    document: parseHTML('<!doctype html><html></html>').document,
    width,
    height,
    marginTop: 14,
    marginRight: 22,
    marginBottom: 42,
    marginLeft: 74,
    x: { ...axis, line: true, labelOffset: 36, tickSpacing: 75, ...x },
    y: { ...axis, grid: true, tickSpacing: 45, ...y },
    color: { type: 'identity' },
    ...options,
  });
  return { height, content: tag('g', { 'text-anchor': 'middle' }, [...plot.childNodes].map(copied)) };
}

export interface Bar {
  readonly label: string;
  /** Drawn end to end. */
  readonly parts: readonly { readonly value: number; readonly colour: string }[];
  /** Written after the bar. */
  readonly text: string;
  readonly details: string;
}

/** A labelled horizontal bar for each row, in the order given. */
export function barChart(
  width: number,
  bars: readonly Bar[],
  x: Plot.ScaleOptions,
  marks: Plot.Markish[] = [],
  behind: Plot.Markish[] = [],
): Drawing {
  const labels = bars.map(({ label }) => fitted(spaced(label), width * 0.34));
  const widest = (texts: readonly string[]): number => Math.max(...texts.map((text) => textWidth(text)));
  const pieces = bars.flatMap(({ parts, details }, row) => parts.map((part) => ({ ...part, row, details })));
  // Thinner bars leave what is behind them in view.
  const inset = behind.length > 0 ? 3 : 0;
  const ends = bars.map(({ parts, text }, row) => ({
    row,
    text,
    value: parts.reduce((sum, { value }) => sum + value, 0),
  }));
  return chart(width, {
    height: 20 * bars.length + 48,
    marginTop: 6,
    marginLeft: widest(labels) + 14,
    marginRight: Math.max(22, widest(bars.map(({ text }) => text)) + 12),
    x: { grid: true, ...x },
    y: {
      type: 'band',
      domain: bars.keys(),
      label: null,
      grid: false,
      tickSize: 0,
      padding: 0.25,
      tickFormat: (row: number) => labels[row],
    },
    marks: [
      ...behind,
      Plot.barX(pieces, {
        y: 'row',
        x: 'value',
        fill: 'colour',
        title: 'details',
        insetTop: inset,
        insetBottom: inset,
      }),
      ...marks,
      Plot.text(ends, { y: 'row', x: 'value', text: 'text', dx: 5, textAnchor: 'start', fill: COLOURS.soft }),
    ],
  });
}
