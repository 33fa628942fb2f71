import { Sum } from '../util/sum.js';
import type { Boundary, Selection } from './choice.js';
import { roundingIn } from './rounding.js';

/** The digits of a decimal number that survive being read. */
const DIGITS = 15;

const known = new WeakMap<Boundary, Float64Array>();

/** Each unit's perimeter less its shared borders. */
export function exposedEdges(boundary: Boundary): Float64Array {
  const { perimeter, first, second, length } = boundary;
  const earlier = boundary.exposed ?? known.get(boundary);
  if (earlier) return earlier;
  const shared = new Float64Array(perimeter.length);
  const counts = new Int32Array(perimeter.length);
  length.forEach((size, border) => {
    for (const unit of [first[border], second[border]]) {
      shared[unit] += size;
      counts[unit]++;
    }
  });
  const exposed = perimeter.map((whole, unit) => decimalDifference(whole, shared[unit], counts[unit]));
  known.set(boundary, exposed);
  return exposed;
}

/** `whole` less a sum of `count` parts, without the noise that a large `blm` would turn into a cost: 0.3 − 0.1 − 0.2 is 0. */
function decimalDifference(whole: number, parts: number, count: number): number {
  const difference = whole - parts;
  const size = Math.max(whole, parts);
  const noise = roundingIn(size, count);
  if (Math.abs(difference) <= noise) return 0;
  const lost = Math.floor(Math.log10(size)) - Math.floor(Math.log10(Math.abs(difference)));
  for (let digits = 1; lost > 0 && digits <= DIGITS - lost; digits++) {
    const shorter = Number(difference.toPrecision(digits));
    if (Math.abs(shorter - difference) <= noise) return shorter;
  }
  return difference;
}

/** The length of the outline of the chosen units: their exposed edges, and the borders with one chosen side. */
export function boundaryLength(boundary: Boundary, selection: Selection): number {
  const { first, second, length } = boundary;
  const exposed = exposedEdges(boundary);
  const sum = new Sum();
  for (let unit = 0; unit < selection.length; unit++) if (selection[unit]) sum.add(exposed[unit]);
  for (let border = 0; border < length.length; border++) {
    if (selection[first[border]] !== selection[second[border]]) sum.add(length[border]);
  }
  return sum.value;
}
