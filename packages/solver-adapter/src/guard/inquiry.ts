import type { Model } from '@splitdiv/core/internal/model';
import type { Control, RowStyle, Run, Task } from '../contract/adapter.js';
import { isWithinGap } from '../contract/progress.js';
import { complete, rounded, withIntegersFixed } from './complete.js';
import { consult, type Opinion, type Question } from './consult.js';
import { inDigits, withoutDeadEnd, withoutPoint } from './cuts.js';
import { prepare, type Prepared } from './prepare.js';
import { breachesOf, dot, isMixed } from './rows.js';
import { PRECISION, Standing } from './standing.js';

const MOST_ROUNDS = 500;
/** What an LP solver's own tolerances allow. */
const LP_NOISE = 1e-6;

export interface Terms extends Pick<Question, 'gap' | 'threads' | 'mode' | 'pruningTolerance'> {
  /** On the clock of `performance.now`. */
  readonly deadline: number;
  readonly rowStyle: RowStyle;
  readonly control: Control;
}

/** Asks a solver until its answer survives checking. Nearly always, that is once. */
export class Inquiry {
  private readonly standing: Standing;
  /** The original with the cuts so far, and any columns they need after its own. */
  private model: Model;
  private mode: Task['mode'];
  /** Whether valid solutions were cut off after being counted, so that the solver may rightly find only worse ones. */
  private hasCutValid = false;

  constructor(
    private readonly original: Model,
    private readonly run: Run,
    private readonly terms: Terms,
  ) {
    this.standing = new Standing(original);
    this.model = original;
    this.mode = terms.mode;
  }

  async settle(start?: Float64Array): Promise<Standing> {
    const completed = start && (await this.completed(rounded(this.original, start)));
    if (completed instanceof Float64Array) this.standing.offer(completed);
    for (let round = 0; round < MOST_ROUNDS && (await this.round()); round++);
    return this.standing;
  }

  private get secondsLeft(): number {
    return this.terms.control.signal.aborted ? 0 : (this.terms.deadline - performance.now()) / 1000;
  }

  /** Returns whether another round is needed and can help. */
  private async round(): Promise<boolean> {
    const { standing } = this;
    if (standing.isClosed() || this.secondsLeft <= 0) return false;
    const prepared = prepare(standing.withoutWorse(this.model), this.terms.rowStyle);
    if (!prepared || standing.isClosed(prepared.largest)) {
      standing.raise(standing.objective);
      return false;
    }
    if (standing.values && isWithinGap(standing.objective, standing.bound, this.terms.gap)) return false;
    if (this.secondsLeft <= 0) return false;
    this.terms.control.report(standing);
    const opinion = await this.ask(prepared);
    return opinion ? this.weigh(opinion, prepared) : true;
  }

  /** Gives nothing if the solver failed and may do better in careful mode. */
  private async ask(prepared: Prepared): Promise<Opinion | undefined> {
    const { gap, threads, pruningTolerance, control } = this.terms;
    const { values, objective } = this.standing;
    // A solver that prunes by a share of the objective is exact near zero, so zero is put at our best solution.
    const origin = gap > pruningTolerance ? 0 : pruningTolerance > 0 && values ? objective : prepared.offset;
    const start = this.model === this.original ? values : undefined;
    const question = { gap: origin === 0 ? gap : 0, threads, pruningTolerance, origin, start, mode: this.mode };
    try {
      return await consult(this.run, prepared, { ...question, seconds: this.secondsLeft }, control);
    } catch (error) {
      if (this.becomeCareful()) return undefined;
      throw error;
    }
  }

  private async weigh({ ending, values: claimed, bound, believed }: Opinion, { largest }: Prepared): Promise<boolean> {
    const { standing } = this;
    if (ending === 'unbounded') throw new RangeError('The model is unbounded: its objective has no lowest value.');
    if (ending === 'infeasible' || ending === 'doubtful') {
      if (standing.values && !this.hasCutValid) return this.becomeCareful();
      if (ending === 'doubtful' && this.becomeCareful()) return true;
      standing.raise(standing.objective);
      return false;
    }
    const before = standing.objective;
    const values = claimed && rounded(this.original, claimed);
    const solution = values && (await this.completed(values, believed));
    if (solution instanceof Float64Array) standing.offer(solution);
    const tolerance = PRECISION * Math.max(standing.size, largest);
    if (bound > standing.objective + tolerance && !this.hasCutValid) return this.becomeCareful();
    standing.raise(Math.min(bound, standing.objective));
    if (!values || standing.isClosed() || this.secondsLeft <= 0) return false;
    if (solution === 'impossible') return this.adopt(this.withoutInvalid(values));
    if (!(solution instanceof Float64Array)) return this.becomeCareful();
    if (ending === 'stopped') return false;
    // The solver took values near whole numbers for whole, and so pruned against an objective that nothing reaches.
    if (dot(this.original.objective, solution) > believed + tolerance / 2) {
      this.hasCutValid = true;
      return this.adopt(withoutPoint(this.model, values));
    }
    // The next round measures from the new solution, and without the weights that it rules out.
    if (standing.objective < before) return true;
    if (standing.isClosed(largest)) standing.raise(standing.objective);
    return false;
  }

  /** The integer values with the best continuous ones that we can find for them. */
  private async completed(values: Float64Array, goal = -Infinity): Promise<Float64Array | 'impossible' | 'unknown'> {
    const { original } = this;
    const completion = complete(original, values);
    if (completion.kind === 'impossible') return 'impossible';
    const valid = 'values' in completion ? completion.values : undefined;
    const meetsGoal = valid && dot(original.objective, valid) <= goal + (PRECISION / 4) * Math.abs(goal);
    if (valid && (completion.kind === 'best' || meetsGoal)) return valid;
    const prepared = prepare(withIntegersFixed(original, values), this.terms.rowStyle);
    if (!prepared) return valid ?? 'impossible';
    if (this.secondsLeft <= 0) return valid ?? this.ifNearlyValid(values);
    const settings = { gap: 0, threads: 1, mode: 'careful', pruningTolerance: 0 } as const;
    const question = { ...settings, origin: prepared.offset, seconds: this.secondsLeft };
    const opinion = await consult(this.run, prepared, question, { ...this.terms.control, report: () => {} });
    if (opinion.ending === 'infeasible' || opinion.ending === 'doubtful') return valid ?? 'impossible';
    return opinion.ending === 'optimal' && opinion.values
      ? this.ifNearlyValid(rounded(original, opinion.values))
      : (valid ?? this.ifNearlyValid(values));
  }

  private ifNearlyValid(values: Float64Array): Float64Array | 'unknown' {
    return breachesOf(this.original, values, LP_NOISE).length === 0 ? values : 'unknown';
  }

  private withoutInvalid(values: Float64Array): Model | undefined {
    const { original } = this;
    const breaches = breachesOf(original, values).filter(({ row }) => !isMixed(original, row));
    if (breaches.length === 0) return withoutDeadEnd(this.model, original, values);
    const rewritten = breaches.reduce((model, breach) => inDigits(model, breach) ?? model, this.model);
    return rewritten === this.model ? withoutPoint(this.model, values) : rewritten;
  }

  private adopt(model: Model | undefined): boolean {
    if (!model) return this.becomeCareful();
    this.model = model;
    return true;
  }

  private becomeCareful(): boolean {
    if (this.mode === 'careful') return false;
    this.mode = 'careful';
    return true;
  }
}
