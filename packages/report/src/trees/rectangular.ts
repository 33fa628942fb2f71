import { COLOURS } from '../drawing/colours.js';
import type { Drawing } from '../drawing/figure.js';
import { fitted, spaced, textWidth } from '../drawing/text.js';
import { tag } from '../markup.js';
import { branchLayers, nodeMark, scaleBar, short, tipDetails, type TreePicture } from './picture.js';

/** Left to right, with every name. */
export function drawRectangular(picture: TreePicture, width: number): Drawing {
  const { tips, taxa, keys } = picture;
  const row = tips.length > 30 ? 14 : 20;
  const labels = tips.map(({ taxon }) => fitted(spaced(taxa[taxon]), width * 0.42));
  const span = width - Math.max(...labels.map((label) => textWidth(label))) - 30;
  const x = (depth: number): string => short(3 + depth * span);
  const y = (place: number): number => (place + 0.5) * row;
  const names = tips.map((tip, place) =>
    tag(
      'g',
      nodeMark(tip, picture),
      tag('path', { d: `M${x(tip.depth)},${y(place)}H${x(1)}`, stroke: COLOURS.rule, 'stroke-dasharray': '1 3' }),
      tag('circle', { cx: span + 12, cy: y(place), r: 4, fill: keys[tip.state].colour }),
      tag(
        'text',
        {
          x: span + 21,
          y: y(place) + 4,
          'font-style': 'italic',
          fill: tip.state === picture.faint ? COLOURS.soft : undefined,
        },
        labels[place],
      ),
      tipDetails(tip, picture),
    ),
  );
  const branches = branchLayers(
    picture,
    1.8,
    ({ from, to, place, parentPlace }) => `M${x(from)},${short(y(parentPlace))}V${short(y(place))}H${x(to)}`,
  );
  const height = tips.length * row + 32;
  return { height, content: [names, branches, scaleBar(picture, span, height - 3)] };
}
