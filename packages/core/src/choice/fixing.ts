import type { Choice, Selection } from './choice.js';

export const FREE = -1;

/** For each unit: 1 when it is chosen, 0 when it is left out, `FREE` when that is undecided. */
export type Fixing = Int8Array;

/** What the user's own lists decide. */
export function lockedUnits({ units, included, excluded }: Choice): Fixing {
  const fixed = new Int8Array(units.length).fill(FREE);
  for (const unit of excluded) fixed[unit] = 0;
  for (const unit of included) fixed[unit] = 1;
  return fixed;
}

/** The units fixed in, and no others. */
export const smallestSelection = (fixed: Fixing): Selection =>
  new Uint8Array(fixed).map((value) => (value === 1 ? 1 : 0));

/** Every unit that is not fixed out. */
export const largestSelection = (fixed: Fixing): Selection =>
  new Uint8Array(fixed).map((value) => (value === 0 ? 0 : 1));

export function freeUnits(fixed: Fixing): Int32Array {
  const free: number[] = [];
  for (let unit = 0; unit < fixed.length; unit++) if (fixed[unit] === FREE) free.push(unit);
  return Int32Array.from(free);
}

/** Each free unit's place among the free ones; -1 for the others. */
export function placesOf(fixed: Fixing): Int32Array {
  const place = new Int32Array(fixed.length);
  for (let unit = 0, next = 0; unit < fixed.length; unit++) place[unit] = fixed[unit] === FREE ? next++ : -1;
  return place;
}
