import { interpolateViridis } from 'd3';

export const FONT = 'Helvetica, Arial, sans-serif';

/** Blues against oranges, which every common colour blindness tells apart. They differ in lightness too, for print. */
export const COLOURS = {
  ink: '#1b2430',
  soft: '#566270',
  rule: '#d9dee4',
  kept: '#08478c',
  sometimes: '#4494d4',
  lost: '#e69f00',
  alert: '#c24a00',
  picked: '#b0177a',
  unchosen: '#e6e9ed',
  included: '#e69f00',
  first: '#e69f00',
  second: '#2f86c8',
  both: '#14284b',
  neither: '#c3c9d1',
  unknown: '#8b95a1',
} as const;

/** From little to much. */
export const SHADES = ['#abcfec', '#77b2dc', '#4592c8', '#1f6eb2', '#08408a'] as const;
/** From little risk to much. */
export const WARM_SHADES = ['#dfc795', '#e69f00', '#c24a00', '#5f1a00'] as const;
export const DARKEST = '#0a1226';

/** For series with no order. Most are from the Okabe–Ito palette. */
export const SERIES = ['#08519c', '#e69f00', '#009e73', '#cc79a7', '#56b4e9', '#d55e00', '#1b2430', '#8c8c8c'] as const;

/** For series in order: from dark to light, short of the yellow that vanishes on white. */
export const orderedColour = (index: number, count: number): string =>
  count > 1 ? interpolateViridis((0.85 * index) / (count - 1)) : COLOURS.kept;
