import { FREE } from '@splitdiv/core/internal/problem';
import { marksAt, upTo } from '@splitdiv/core/internal/util';
import type { Lagrangian } from '../bounds/lagrangian.js';
import type { ElasticProgram } from '../linear/elastic-program.js';
import type { Simplex } from '../linear/simplex.js';
import { demandLists } from '../remainder/remainder.js';

const PIVOTS_A_TRIAL = 30;
const TRIALS_REMEMBERED = 8;
const MOST_IDLE_TRIALS = 3;

/** A unit in no demand is fractional only because it takes up the room that others leave. */
const PREFERENCE_FOR_DEMANDS = 30;

/** Picks the unit whose two branches lower the bound most. Earlier trials rank the units; the best few are tried. */
export class StrongBranching {
  /** By unit of the problem and direction: the mean fall of the bound for each unit of level moved. */
  private readonly fall: Float64Array;
  private readonly trials: Int32Array;

  constructor(unitCount: number) {
    this.fall = new Float64Array(2 * unitCount);
    this.trials = new Int32Array(unitCount);
  }

  choose(bound: Lagrangian, program: ElasticProgram, solved: Simplex, trial: Simplex): number {
    const { units } = bound.subproblem.core;
    const { level } = solved;
    const decided = bound.decisions();
    const free = upTo(units.length).filter((unit) => decided?.[unit] === FREE);
    const floor = 1e-3 * solved.value;
    const expected = (unit: number): number => {
      const x = level[unit];
      if (this.trials[units[unit]] === 0) return Number.MAX_VALUE * x * (1 - x);
      return (floor + this.fall[2 * units[unit]] * x) * (floor + this.fall[2 * units[unit] + 1] * (1 - x));
    };
    const candidates = free
      .filter((unit) => level[unit] > 1e-6 && level[unit] < 1 - 1e-6)
      .sort((a, b) => expected(b) - expected(a));
    let best = candidates[0] ?? free.find((unit) => level[unit] > 0.5) ?? free[0] ?? -1;
    const inDemand = marksAt(demandLists(bound.subproblem.core.demands).items, units.length);
    let highest = -1;
    let idle = 0;
    for (const unit of candidates) {
      const known = this.trials[units[unit]];
      const falls = [0, 1].map((at) => {
        trial.branchFrom(solved, unit, at);
        trial.solve(PIVOTS_A_TRIAL);
        if (trial.value < 0) bound.evaluate(program.toMultipliers(trial.duals));
        const fall = Math.min(solved.value, Math.max(0, solved.value - trial.value));
        const slot = 2 * units[unit] + at;
        this.fall[slot] +=
          (fall / Math.abs(at - level[unit]) - this.fall[slot]) / Math.min(known + 1, TRIALS_REMEMBERED);
        return fall;
      });
      this.trials[units[unit]]++;
      if (Math.max(...falls) >= solved.value) return unit;
      const score = (floor + falls[0]) * (floor + falls[1]) * (inDemand[unit] ? PREFERENCE_FOR_DEMANDS : 1);
      if (score > highest) [best, highest, idle] = [unit, score, 0];
      else if (known > 0 && ++idle >= MOST_IDLE_TRIALS) break;
    }
    return best;
  }
}
