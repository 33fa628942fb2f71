import { geoClipRectangle, type GeoStream } from 'd3';
import { COLOURS } from '../drawing/colours.js';
import { tag, type Content } from '../markup.js';
import type { Backdrop, Geography, Line } from '../view/data.js';
import { STEPS_PER_PIXEL } from './outlines.js';
import type { Projection } from './projection.js';

/** In pixels. Shorter steps are left out, and so are islands smaller than this. */
const FINEST_DETAIL = 1.2;

/** The parts of the lines that lie in the frame. `turns` are added to x, each in its own pass. */
function pathOf(lines: readonly Line[], { x, y, width, height }: Projection, turns: readonly number[]): string {
  let path = '';
  let points: number[][] = [];
  const sink = {
    lineStart: () => void (points = []),
    point: (across: number, down: number) =>
      void points.push([Math.round(across * STEPS_PER_PIXEL), Math.round(down * STEPS_PER_PIXEL)]),
    lineEnd() {
      let [last, steps] = [points[0], ''];
      points.forEach((point, at) => {
        const [dx, dy] = [point[0] - last[0], point[1] - last[1]];
        const endsLine = at === points.length - 1 && steps !== '';
        if (!endsLine && Math.hypot(dx, dy) < FINEST_DETAIL * STEPS_PER_PIXEL) return;
        steps += ` ${dx} ${dy}`;
        last = point;
      });
      if (steps) path += `M${points[0].join(' ')}l${steps.slice(1).replaceAll(' -', '-')}`;
    },
  };
  const clipped = geoClipRectangle(0, 0, width, height)(sink as GeoStream);
  for (const turn of turns) {
    for (const line of lines) {
      clipped.lineStart();
      for (const point of line) clipped.point(x(point[0] + turn), y(point[1]));
      clipped.lineEnd();
    }
  }
  return path;
}

/** What to add to longitudes, each in its own pass, to cover the frame. */
export function turnsOf({ lonLat }: Geography, { x }: Projection): number[] {
  const [west, east] = x.domain();
  return lonLat ? [-360, 0, 360].filter((turn) => west < turn + 180 && east > turn - 180) : [0];
}

/** Coasts and borders, to lie over the units, which would hide them otherwise. False when none is in the frame. */
export function backdropLines(backdrop: Backdrop | undefined, geography: Geography, projection: Projection): Content {
  if (!backdrop) return false;
  const turns = turnsOf(geography, projection);
  const [coasts, borders] = [backdrop.coasts, backdrop.borders].map((lines) => pathOf(lines, projection, turns));
  // A middle grey shows on the darkest units and on the palest.
  const style = { fill: 'none', stroke: COLOURS.unknown, 'stroke-linejoin': 'round', 'pointer-events': 'none' };
  return (
    coasts + borders !== '' &&
    tag(
      'g',
      { transform: `scale(${1 / STEPS_PER_PIXEL})`, ...style },
      borders && tag('path', { 'data-lines': 'borders', d: borders, 'stroke-width': 8, 'stroke-dasharray': '25 15' }),
      coasts && tag('path', { 'data-lines': 'coasts', d: coasts, 'stroke-width': 9 }),
    )
  );
}

/** For the caption of a map that has such lines. */
export const BACKDROP_CREDIT = 'Coasts and country borders (dashed) are approximate, and from Natural Earth.';
