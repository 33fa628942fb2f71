import { sort, sum, tickStep } from 'd3';
import { COLOURS } from '../drawing/colours.js';
import { details } from '../drawing/figure.js';
import type { Key } from '../drawing/legend.js';
import { tag, type Attributes, type Content, type Markup } from '../markup.js';
import { number } from '../words/numbers.js';
import type { Branch, Tip, TreeLayout } from './layout.js';

export interface TreePicture extends TreeLayout {
  readonly taxa: readonly string[];
  /** By state. */
  readonly keys: readonly Key[];
  /** The states from the commonest to the rarest, which is drawn on top. */
  readonly stacking: readonly number[];
  /** The states whose taxa are named when there is no room for all. */
  readonly named: readonly number[];
  /** The state whose names are greyed. */
  readonly faint?: number;
  /** Present where a page lets branches be picked: by node, 1 for those to stress. */
  readonly picked?: Uint8Array;
}

/** What tells such a page which node a mark stands for. */
export const nodeMark = ({ node }: Tip | Branch, { picked }: TreePicture): Attributes => ({
  'data-node': picked && node,
});

export const short = (value: number): string => String(Math.round(value * 10) / 10);

export function tipDetails({ taxon, state, tally }: Tip, { taxa, keys }: TreePicture): Markup {
  const others = sum(tally) - 1;
  if (others === 0) return details(taxa[taxon], keys[state].label);
  return details(
    `${taxa[taxon]} and ${number(others)} beside it`,
    ...tally.map((count, at) => count > 0 && `${keys[at].label}: ${number(count)}`),
  );
}

export function branchLayers(picture: TreePicture, width: number, pathOf: (branch: Branch) => string): Content {
  const { branches, keys, stacking, picked } = picture;
  const line = (drawn: readonly Branch[], stroke: string, strokeWidth: number, more: Attributes): Markup =>
    tag('path', { d: drawn.map(pathOf).join(''), fill: 'none', stroke, 'stroke-width': strokeWidth, ...more });
  const layers = stacking.map((state, layer) =>
    line(
      branches.filter((branch) => branch.state === state),
      keys[state].colour,
      layer === 0 ? width : Math.max(1, width * 1.2),
      { 'data-key': keys[state].label },
    ),
  );
  if (!picked) return layers;
  const stressed = branches.filter(({ node }) => picked[node]);
  // Where branches crowd, the rarest state is the one that a click finds.
  const targets = sort(branches, ({ state }) => stacking.indexOf(state));
  return [
    layers,
    line(stressed, COLOURS.picked, width + 2, {}),
    targets.map((branch) => line([branch], 'transparent', 6, nodeMark(branch, picture))),
  ];
}

export function scaleBar({ height }: TreeLayout, pixels: number, y: number): Content {
  const length = tickStep(0, height, 5);
  return [
    tag('path', {
      d: `M2,${short(y - 5)}v5h${short((pixels * length) / height)}v-5`,
      fill: 'none',
      stroke: COLOURS.soft,
    }),
    tag('text', { x: 2, y: y - 9, fill: COLOURS.soft, 'font-size': 11 }, `Length ${number(length)}`),
  ];
}
