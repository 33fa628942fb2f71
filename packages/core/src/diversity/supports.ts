import type { Network } from './network.js';

/**
 * The weight of full support, if a network's weights look like the number or share of trees that have each split.
 * Every tree parts each taxon from the rest, so those splits then all have the greatest weight.
 */
export function fullSupport({ taxa, splits }: Network): number | undefined {
  const full = splits.reduce((most, { weight }) => Math.max(most, weight), 0);
  const isTip = ({ side }: Network['splits'][number]): boolean => Math.min(side.length, taxa.length - side.length) <= 1;
  const tips = splits.filter(isTip);
  const inner = splits.filter((split) => !isTip(split)).map(({ weight }) => weight);
  if (!Number.isInteger(full) || inner.length === 0 || tips.some(({ weight }) => weight !== full)) return undefined;
  if (tips.length < taxa.length) return undefined;
  if (full === 100) return full;
  if (inner.every((weight) => weight === full)) return undefined;
  // Small round lengths can look the same, but the supports of resolved trees add up to their inner branches.
  const branches = inner.reduce((sum, weight) => sum + weight, 0) / full;
  const addsUp = Math.abs(branches / (taxa.length - 3) - 1) < 0.1;
  return addsUp || (full >= 10 && inner.every(Number.isInteger)) ? full : undefined;
}
