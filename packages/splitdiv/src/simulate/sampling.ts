import type { Random } from '@splitdiv/core/internal/util';

export const integerBelow = (random: Random, limit: number): number => Math.floor(random() * limit);

export const pick = <T>(random: Random, items: readonly T[]): T => items[integerBelow(random, items.length)];

export const exponential = (random: Random): number => -Math.log(1 - random());

export const normal = (random: Random): number => Math.sqrt(2 * exponential(random)) * Math.cos(2 * Math.PI * random());

/** A positive factor whose median is 1. */
export const logNormal = (random: Random, spread: number): number => Math.exp(spread * normal(random));

export function shuffled<T>(random: Random, items: readonly T[]): T[] {
  const result = [...items];
  for (let last = result.length - 1; last > 0; last--) {
    const other = integerBelow(random, last + 1);
    [result[last], result[other]] = [result[other], result[last]];
  }
  return result;
}

/** Removes and returns a random item in constant time, at the price of the list's order. */
export function takeRandom<T>(random: Random, items: T[]): T {
  const index = integerBelow(random, items.length);
  const taken = items[index];
  items[index] = items[items.length - 1];
  items.pop();
  return taken;
}

/** Draws indices in proportion to their weights. */
export function weightedSampler(random: Random, weights: readonly number[]): () => number {
  let total = 0;
  const cumulative = weights.map((weight) => (total += weight));
  return () => {
    const wanted = random() * total;
    let [low, high] = [0, weights.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (cumulative[middle] > wanted) high = middle;
      else low = middle + 1;
    }
    return low;
  };
}
