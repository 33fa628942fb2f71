import { tag, type Content } from '../markup.js';
import { COLOURS } from './colours.js';
import { fitted, textWidth } from './text.js';

export interface Key {
  readonly label: string;
  readonly colour: string;
  /** Drawn round the origin, within 16 by 14. Default: a square. */
  readonly symbol?: Content;
}

export interface Legend {
  readonly title?: string;
  readonly keys: readonly Key[];
}

const LINE = 20;
const SYMBOL = 21;

export const lineKey = (label: string, colour: string, width = 2.5, dashes?: string): Key => ({
  label,
  colour,
  symbol: tag('path', { d: 'M-8,0H8', stroke: colour, 'stroke-width': width, 'stroke-dasharray': dashes }),
});

export const dotKey = (label: string, colour: string, fill = colour): Key => ({
  label,
  colour,
  symbol: tag('circle', { r: 4, fill, stroke: colour, 'stroke-width': 1.5 }),
});

export const square = (fill: string): Content =>
  tag('rect', { x: -7, y: -7, width: 14, height: 14, fill, stroke: COLOURS.soft, 'stroke-width': 0.4 });

/** The keys in as many lines as they need. */
export function legend({ title, keys }: Legend, width: number): { height: number; content: Content } {
  if (keys.length === 0) return { height: 0, content: [] };
  let x = 0;
  let y = title ? 1.5 * LINE : LINE / 2;
  const entries = keys.map(({ label, colour, symbol = square(colour) }) => {
    const text = fitted(label, width - SYMBOL);
    const span = SYMBOL + textWidth(text);
    if (x > 0 && x + span > width) [x, y] = [0, y + LINE];
    const entry = tag(
      'g',
      { transform: `translate(${Math.round(x) + 9},${y})` },
      symbol,
      tag('text', { x: 12, y: 4 }, text),
    );
    x += span + 16;
    return entry;
  });
  const heading = title && tag('text', { x: 1, y: 14, 'font-weight': 'bold' }, fitted(title, width));
  return { height: y + LINE, content: [heading, entries] };
}
