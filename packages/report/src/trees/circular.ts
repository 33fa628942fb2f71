import { sort, sum } from 'd3';
import { COLOURS } from '../drawing/colours.js';
import { moved, NARROW, type Drawing } from '../drawing/figure.js';
import { fitted, spaced } from '../drawing/text.js';
import { tag, type Content } from '../markup.js';
import type { Branch } from './layout.js';
import { branchLayers, nodeMark, scaleBar, short, tipDetails, type TreePicture } from './picture.js';

/** Up to this many tips, the circle has room for every name. */
export const MOST_ALL_NAMED = 200;
const LABEL_ROOM = 126;
const RING = 9;
const GAP = 3;
const HUB = 6;

/** The places that get a name: those in the named states, long branches first, wherever there is still room. */
function labelledPlaces({ tips, named }: TreePicture, spacing: number): number[] {
  if (tips.length <= MOST_ALL_NAMED) return [...tips.keys()];
  const taken: number[] = [];
  for (const place of sort(tips.keys(), (one) => -tips[one].length)) {
    if (named.includes(tips[place].state) && taken.every((other) => Math.abs(other - place) >= spacing))
      taken.push(place);
  }
  return taken;
}

interface Circle {
  /** Where the deepest tip ends. */
  readonly radius: number;
  /** The angle from one tip to the next. */
  readonly step: number;
}

const reach = ({ radius }: Circle, depth: number): number => HUB + depth * (radius - HUB);

const at = ({ step }: Circle, place: number, distance: number): string =>
  `${short(distance * Math.sin((place + 0.5) * step))},${short(-distance * Math.cos((place + 0.5) * step))}`;

const spoke = (circle: Circle, place: number, from: number, to: number): string =>
  `${at(circle, place, from)}L${at(circle, place, to)}`;

function branchPath(circle: Circle, { from, to, place, parentPlace }: Branch): string {
  const inner = reach(circle, from);
  const turn = (place - parentPlace) * circle.step;
  const arc = `A${short(inner)},${short(inner)} 0 ${Number(Math.abs(turn) > Math.PI)} ${Number(turn > 0)} `;
  const join = Math.abs(turn) * inner > 3 ? arc : 'L';
  return `M${at(circle, parentPlace, inner)}${join}${spoke(circle, place, inner, reach(circle, to))}`;
}

/** A tick for each tip, divided among the states of the taxa that it stands for. */
function ring(picture: TreePicture, circle: Circle): Content {
  const ticks = picture.tips.map((tip, place) => {
    let edge = circle.radius + GAP;
    const pieces = tip.tally.map((count, state) => {
      const inner = edge;
      edge += (RING * count) / sum(tip.tally);
      return (
        count > 0 && tag('path', { d: `M${spoke(circle, place, inner, edge)}`, stroke: picture.keys[state].colour })
      );
    });
    return tag('g', nodeMark(tip, picture), pieces, tipDetails(tip, picture));
  });
  return tag('g', { 'stroke-width': circle.step * (circle.radius + GAP + RING) + 0.3 }, ticks);
}

/** The names outside the ring, each with a dotted line from its tip. */
function names(picture: TreePicture, circle: Circle): Content {
  const { tips, taxa } = picture;
  const outer = circle.radius + RING + 2 * GAP;
  const isFull = tips.length <= MOST_ALL_NAMED;
  const size = isFull ? Math.min(10, circle.step * outer + 0.3) : 9;
  const places = labelledPlaces(picture, (size + 0.5) / (circle.step * outer));
  const labels = places.map((place) => {
    const tip = tips[place];
    const angle = ((place + 0.5) * circle.step * 180) / Math.PI;
    const side = angle < 180 ? 1 : -1;
    const position = { transform: `rotate(${(angle - side * 90).toFixed(2)})`, x: side * outer, y: 3 };
    const style = { 'text-anchor': side < 0 && 'end', fill: isFull && tip.state === picture.faint && COLOURS.unknown };
    const name = fitted(spaced(taxa[tip.taxon]), LABEL_ROOM, size);
    return tag('text', { ...position, ...style, ...nodeMark(tip, picture) }, name, tipDetails(tip, picture));
  });
  const leaders = places.map((place) => `M${spoke(circle, place, reach(circle, tips[place].depth), circle.radius)}`);
  return [
    tag('path', { d: leaders.join(''), stroke: COLOURS.neither, 'stroke-width': 0.6, 'stroke-dasharray': '1 2' }),
    tag('g', { 'font-size': size, 'font-style': 'italic' }, labels),
  ];
}

/** Outwards from the centre, inside a ring that shows the state of every tip. A phone has no room for names. */
export function drawCircular(picture: TreePicture, width: number): Drawing {
  const hasNames = width > NARROW;
  const radius = width / 2 - RING - 2 * GAP - (hasNames ? LABEL_ROOM : 0);
  const circle = { radius, step: (2 * Math.PI * 0.985) / picture.tips.length };
  const lineWidth = Math.min(1.6, Math.max(0.55, circle.step * radius * 0.5));
  const branches = branchLayers(picture, lineWidth, (branch) => branchPath(circle, branch));
  const content = moved(width / 2, width / 2, hasNames && names(picture, circle), branches, ring(picture, circle));
  return { height: width + 8, content: [content, scaleBar(picture, radius - HUB, width + 4)] };
}
