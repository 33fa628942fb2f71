import { transpose, type Work } from '@splitdiv/core/internal/util';
import { heldShares, sharesOf, type Cover, type Target } from './cover.js';
import type { Relaxation } from './relaxation.js';

const MOST_DIVISORS = 12;
const NEARLY_BINDING = 1.2;
const LEAST_DEPTH = 1e-4;
/** A smaller remainder would magnify rounding errors. */
const LEAST_REMAINDER = 1e-4;

/**
 * Adds mixed-integer rounding cuts that a fractional selection breaks. Rounding keeps shares positive, so a cut is one
 * more target that every valid selection meets. Undefined when there is no cut to add.
 */
export function* withCuts(cover: Cover, taken: Float64Array): Work<Cover | undefined> {
  const targets = targetsIn(cover);
  const held = heldShares(cover, taken);
  const cuts: Target[] = [];
  for (const [row, target] of targets.entries()) {
    const cut = held[row] < NEARLY_BINDING && deepestCut(target, taken);
    if (cut) cuts.push(cut);
    if (target.units.length > 1000 || row % 100 === 99) yield;
  }
  if (cuts.length === 0) return undefined;
  return withTargets(cover, [...targets, ...cuts]);
}

/** Drops the targets from `kept` on that have no price, which leaves the relaxation solved. */
export function withoutSlackCuts(
  cover: Cover,
  kept: number,
  relaxation: Relaxation,
): { cover: Cover; relaxation: Relaxation } {
  const stays = (_: unknown, row: number): boolean => row < kept || relaxation.prices[row] > 0;
  return {
    cover: withTargets(cover, targetsIn(cover).filter(stays)),
    relaxation: { ...relaxation, prices: relaxation.prices.filter(stays) },
  };
}

function targetsIn({ shares, targetCount }: Cover): Target[] {
  const { start, items, values } = transpose(shares, targetCount);
  return Array.from({ length: targetCount }, (_, row) => ({
    amount: 1,
    units: items.subarray(start[row], start[row + 1]),
    amounts: values.subarray(start[row], start[row + 1]),
  }));
}

function withTargets({ costs, constant, weight, borders }: Cover, targets: readonly Target[]): Cover {
  return { costs, constant, weight, borders, shares: sharesOf(targets, weight.length), targetCount: targets.length };
}

/** Tries as divisors the shares of the fractional units and the largest share, then measures each such unit from its other end. */
function deepestCut(target: Target, taken: Float64Array): Target | undefined {
  const extent = new Float64Array(target.units.length);
  const fromTop = new Uint8Array(extent.length);
  const amounts = new Float64Array(extent.length);
  const fractional: number[] = [];
  let largest = 0;
  for (let at = 0; at < extent.length; at++) {
    extent[at] = taken[target.units[at]];
    fromTop[at] = extent[at] > 0.5 ? 1 : 0;
    largest = Math.max(largest, target.amounts[at]);
    if (extent[at] > 1e-4 && extent[at] < 1 - 1e-4) fractional.push(at);
  }
  if (fractional.length === 0) return undefined;
  fractional.sort((a, b) => Math.abs(extent[a] - 0.5) - Math.abs(extent[b] - 0.5)).splice(MOST_DIVISORS);
  const best = { depth: -Infinity, divisor: 0, amount: 0, amounts: new Float64Array(extent.length) };
  const improves = (divisor: number): boolean => {
    const amount = round(target, fromTop, divisor, amounts);
    const depth = amount > 0 ? depthOf(amount, amounts, extent) : -Infinity;
    if (!(depth > best.depth)) return false;
    best.depth = depth;
    best.divisor = divisor;
    best.amount = amount;
    best.amounts.set(amounts);
    return true;
  };
  for (const at of fractional) improves(target.amounts[at]);
  improves(largest);
  if (best.amount === 0) return undefined;
  for (const divisor of [2, 3, 4, 8].map((parts) => best.divisor / parts)) improves(divisor);
  for (const at of fractional) {
    fromTop[at] ^= 1;
    if (!improves(best.divisor)) fromTop[at] ^= 1;
  }
  return best.depth > LEAST_DEPTH ? { amount: best.amount, units: target.units, amounts: best.amounts } : undefined;
}

/** Writes the cut's amounts to `rounded` and returns the amount that it needs, or 0 when there is no safe cut. */
function round({ amount, amounts }: Target, fromTop: Uint8Array, divisor: number, rounded: Float64Array): number {
  if (divisor < 1e-6) return 0;
  let missing = amount * (1 - 1e-11);
  for (let at = 0; at < rounded.length; at++) if (fromTop[at]) missing -= amounts[at];
  const steps = missing / divisor;
  const remainder = steps - Math.floor(steps);
  if (remainder < LEAST_REMAINDER) return 0;
  let needed = Math.ceil(steps);
  for (let at = 0; at < rounded.length; at++) {
    const sign = fromTop[at] ? -1 : 1;
    const size = (sign * amounts[at]) / divisor;
    const whole = Math.floor(size);
    rounded[at] = sign * (whole + Math.min(1, (size - whole) / remainder));
    if (fromTop[at]) needed += rounded[at];
  }
  return needed < 1e-3 ? 0 : needed - 1e-11 * (needed + Math.abs(steps));
}

/** The distance from the fractional selection to the cut. */
function depthOf(amount: number, amounts: Float64Array, extent: Float64Array): number {
  let missing = amount;
  let norm = 0;
  for (let at = 0; at < amounts.length; at++) {
    const counted = Math.min(amount, amounts[at]);
    missing -= counted * extent[at];
    norm += counted * counted;
  }
  return missing / Math.sqrt(norm);
}
