import { FREE } from '@splitdiv/core/internal/problem';
import { listAt, listCount } from '@splitdiv/core/internal/util';
import { LowestShare } from '../coverage/lowest-share.js';
import { childOf } from '../loop/children.js';
import { fractionalUnits, isFractional } from '../loop/levels.js';
import type { Bounded, BranchingRule, Node } from '../loop/plugin.js';
import type { ShareMultipliers } from '../relaxations/relax_shares.js';

const MOST_TRIALS = 12;
const MOST_IDLE_TRIALS = 3;

/** A row of the coverage, or else a unit. */
interface Candidate {
  readonly row: number;
  readonly units: ArrayLike<number> & Iterable<number>;
  readonly level: number;
  /** Names it from node to node. */
  readonly key: number;
}

/**
 * Branches on whether a clade is kept. Leaving out a single unit changes little where a near twin can take its place,
 * as on a dated tree. Earlier trials rank the clades and units; the best few are tried.
 */
export function branchOnClade(): BranchingRule {
  /** By key: the falls for each distance moved, without it and with it. */
  const history = new Map<number, number[]>();
  return function* (node, context) {
    const { rest, level, trial, proof } = node;
    const { rowTrials, ...multipliers }: ShareMultipliers = node.multipliers;
    const shares = rest.coverage;
    if (!(shares instanceof LowestShare) || !rowTrials || !trial) return undefined;
    const branchOf = new Int32Array(listCount(shares.rows));
    shares.rowOf.forEach((row, branch) => row >= 0 && (branchOf[row] = branch));
    const candidates: Candidate[] = fractionalUnits(level, node.decided).map((unit) => ({
      ...{ row: -1, units: [unit], level: level[unit], key: -1 - rest.units[unit] },
    }));
    for (let row = 0; row < branchOf.length; row++) {
      if (!isFractional(rowTrials.countOf(row)) || !(rowTrials.weightOf(row) > 0)) continue;
      const units = listAt(shares.rows, row).filter((unit) => node.decided[unit] !== 0);
      if (units.length > 1 && units.every((unit) => node.decided[unit] === FREE))
        candidates.push({ row, units, level: rowTrials.countOf(row), key: branchOf[row] });
    }

    const least = 1e-3 * proof.surplus;
    const scoreOf = (falls: readonly number[]): number => (least + falls[0]) * (least + falls[1]);
    const ranked = candidates
      .map((each) => {
        const known = history.get(each.key);
        const expected = known && scoreOf([known[0] * each.level, known[1] * (1 - each.level)]);
        return { ...each, expected: expected ?? Number.MAX_VALUE * each.level * (1 - each.level) };
      })
      .sort((a, b) => b.expected - a.expected);
    let best: { candidate: Candidate; falls: number[] } | undefined;
    let idle = 0;
    for (const candidate of ranked.slice(0, MOST_TRIALS)) {
      const { row, units, key } = candidate;
      const before = context.work;
      const falls = [0, 1].map((value) => (row < 0 ? trial(units[0], value) : rowTrials.trial(row, value)));
      const rates = [falls[0] / candidate.level, falls[1] / (1 - candidate.level)];
      const known = history.get(key);
      history.set(key, known?.map((rate, value) => 0.7 * rate + 0.3 * rates[value]) ?? rates);
      if (!best || scoreOf(falls) > scoreOf(best.falls)) [best, idle] = [{ candidate, falls }, 0];
      else if (known && ++idle >= MOST_IDLE_TRIALS) break;
      if (Math.min(...falls) >= proof.surplus) break;
      if (context.work - before > 1e6) yield;
    }
    if (!best) return undefined;
    const children = partedBy(best.candidate, { ...node, multipliers }, shares, rowTrials.weightOf);
    return best.falls[1] <= best.falls[0] ? children : children.reverse();
  };
}

/** The nodes without any of the candidate's units, and with one. */
function partedBy(
  { row, units }: Candidate,
  node: Bounded,
  shares: LowestShare,
  weightOf: (row: number) => number,
): Node[] {
  const { rest, decided } = node;
  const none = decided.slice();
  for (const unit of units) none[unit] = 0;
  const without = childOf(node, { decided: none });
  if (row < 0) return [without, childOf(node, { decided: decided.with(units[0], 1) })];
  const all = listAt(shares.rows, row).slice();
  const demands = [...rest.demands, { units: all, coefficients: new Float64Array(all.length).fill(1), atLeast: 1 }];
  // The demand takes over the row's price.
  const start: ShareMultipliers = node.multipliers;
  const prices = Float64Array.from([...start.demands, weightOf(row) * (start.mix?.priced[row] ?? 0)]);
  const multipliers = { ...start, demands: prices };
  return [without, childOf(node, { rest: { ...rest, demands, coverage: shares.touching(row) }, multipliers })];
}
