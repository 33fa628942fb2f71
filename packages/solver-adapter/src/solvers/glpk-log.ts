import type { Model } from '@splitdiv/core/internal/model';
import type { Claim } from '../contract/adapter.js';
import type { SolverProgress } from '../contract/solver.js';
import { lowestPrintedAs } from './logged.js';

/** GLPK's `tol_obj`, which neither glpsol nor glpk.js lets us set. */
export const GLPK_PRUNING_TOLERANCE = 1e-7;
const DIGITS = 10;
/** So many simplex steps for each row and column with no change at all mean a cycle. */
const CYCLE_STEPS = 200;
export const CYCLING = "GLPK's simplex method is going round in circles. Try another solver.";

const ENDINGS: readonly (readonly [RegExp, Claim['ending']])[] = [
  [/^PROBLEM HAS NO INTEGER FEASIBLE/, 'infeasible'],
  [/^(PROBLEM|LP) HAS NO (PRIMAL )?FEASIBLE/, 'doubtful'],
  [/HAS UNBOUNDED|HAS NO DUAL FEASIBLE/, 'unbounded'],
  [/^(TIME LIMIT EXCEEDED|RELATIVE MIP GAP TOLERANCE REACHED)/, 'stopped'],
];

/** Follows GLPK's log, the only place where it gives a bound or says why it has no optimum. */
export class GlpkLog {
  ending?: Claim['ending'];
  bound = -Infinity;
  /** GLPK does not notice this itself, and would never end. */
  isCycling = false;
  private standstill = { state: '', since: 0 };
  private incumbent = 'Infinity';
  private relaxation = -Infinity;

  constructor(
    private readonly model: Model,
    private readonly report: (progress: SolverProgress) => void,
  ) {}

  read(line: string): void {
    this.ending = ENDINGS.find(([pattern]) => pattern.test(line))?.[1] ?? this.ending;
    const simplex = /^[*# ] *(\d+): (obj = +(\S+) inf = +\S+)/.exec(line);
    if (simplex) {
      this.relaxation = lowestPrintedAs(simplex[3], DIGITS);
      this.watchSimplex(Number(simplex[1]), simplex[2]);
    }
    if (line.startsWith('OPTIMAL LP SOLUTION FOUND')) this.note(Infinity, this.relaxation);
    const search = /^\+ *\d+: (?:mip =|>>>>>) +(not found yet|\S+) +>= +(\S+)/.exec(line);
    if (!search) return;
    this.standstill = { state: '', since: 0 };
    if (search[1] !== 'not found yet') this.incumbent = search[1];
    this.note(Number(this.incumbent), lowestPrintedAs(search[2], DIGITS));
  }

  /** The objective that the search pruned against. The presolver reports that of the rounded values, which may be higher. */
  believed(reported: number): number {
    const highest = -lowestPrintedAs(`${-this.incumbent}`, DIGITS);
    return reported > highest ? lowestPrintedAs(this.incumbent, DIGITS) : reported;
  }

  private watchSimplex(steps: number, state: string): void {
    if (state !== this.standstill.state) this.standstill = { state, since: steps };
    const size = this.model.objective.length + this.model.rowLower.length;
    this.isCycling ||= steps - this.standstill.since > CYCLE_STEPS * size;
  }

  private note(objective: number, bound: number): void {
    this.bound = Math.min(Math.max(this.bound, bound), objective);
    this.report({ objective, bound: this.bound });
  }
}
