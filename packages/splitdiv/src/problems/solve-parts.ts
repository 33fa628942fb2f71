import type { Problem } from '@splitdiv/core/internal/problem';
import { conclude, type Part, type SearchState } from '@splitdiv/search/internal/state';
import type { Progress } from '../options/solve-options.js';
import type { EngineOptions, Outcome } from '../solve/outcome.js';
import { isSettled, weakestFirst, withoutNested, type Ledger, type Standing } from '../solve/standing.js';
import { openState, solveProblem } from './solve-problem.js';

/** The seconds between saves double from the first to the most. Saving takes no more than its share of the time. */
const SAVES = { first: 1, most: 10, share: 0.05 };

/** About what it takes to open a part again. A tree with more parts than its time has paid for is saved as one. */
const SECONDS_A_PART = 0.05;

export interface PartOptions extends EngineOptions {
  readonly secondsAPart?: number;
  /** Goes on with a solve that has reached its limit before. */
  readonly again?: boolean;
}

export interface Kept extends Outcome {
  readonly standing: Standing;
  /** How it stood before, if it did not start afresh. */
  readonly earlier?: Standing;
  /** Set when nothing was left to do. */
  readonly isServed?: boolean;
}

/** A state that knows the best selection and the bound of the whole problem. */
function stateOf(problem: Problem, { best, parts, provedBy }: Standing, presolve?: boolean): SearchState {
  const state = openState(problem, { presolve });
  if (best) state.offer(best, true);
  if (parts.length > 0) state.tighten(weakestFirst(problem, parts)[0].bound, provedBy);
  else state.provedBy = provedBy ?? 'bound';
  return state;
}

/** What a standing says of the whole problem. */
export function outcomeOfStanding(problem: Problem, standing: Standing, presolve?: boolean): Outcome {
  const state = stateOf(problem, standing, presolve);
  const { provedBy = null } = state;
  const stoppedBy = provedBy ? null : (standing.reached ?? null);
  return { ...conclude(state), solver: standing.solver, provedBy, stoppedBy, warnings: [] };
}

/** The tree's parts and `fixed` each keep some optimum, but not the same one, so they are never combined. */
function partsLeftIn(state: SearchState, most: number): Part[] {
  if (state.provedBy) return [];
  const parts = state.openParts?.();
  if (!parts?.length || parts.length > most) return [{ fixed: state.fixed.slice(), bound: state.bound }];
  const tighter = state.minimising ? Math.max : Math.min;
  return parts.map(({ fixed, bound }) => ({ fixed, bound: tighter(bound, state.bound) }));
}

const gapBetween = (a: number, b: number): number => Math.abs(a - b) / (Math.max(Math.abs(a), Math.abs(b)) || 1);

/** Solves the parts of a problem one after another. The parts that each leaves open take its place. */
class Frontier {
  private readonly started = performance.now();
  /** Without the part in hand. */
  private rest: Standing;
  private inHand?: { readonly state: SearchState; readonly since: number };

  constructor(
    private readonly problem: Problem,
    private readonly options: PartOptions,
    private readonly earlier?: Standing,
  ) {
    this.rest = { solver: 'none', ...earlier, parts: withoutNested(problem, earlier?.parts ?? []), reached: undefined };
  }

  /** Undefined until there is something to say. */
  get standing(): Standing | undefined {
    const { rest, inHand, options } = this;
    if (!inHand) return this.earlier && rest;
    const { state, since } = inHand;
    const seconds = (performance.now() - since) / 1000;
    const parts = partsLeftIn(state, 1 + seconds / (options.secondsAPart ?? SECONDS_A_PART));
    return { ...rest, best: state.best?.selection, parts: [...parts, ...rest.parts] };
  }

  get state(): SearchState | undefined {
    return this.inHand?.state;
  }

  async solve(): Promise<Kept> {
    const { problem, options, earlier } = this;
    const outcomes = earlier ? await this.solveEach(earlier) : [await this.solveOne(options)];
    const warnings = [...new Set(outcomes.flatMap((one) => one.warnings))];
    const stop = outcomes.at(-1)?.stoppedBy;
    // Otherwise each part was closed, is within the gap, or has a warning that says why not.
    const stoppedBy = stop === 'interrupt' || stop === 'time-limit' ? stop : warnings.length > 0 ? null : 'gap';
    const isOpen = this.rest.parts.length > 0;
    const standing: Standing = {
      ...this.rest,
      ...(isOpen && stoppedBy && stoppedBy !== 'interrupt' && { reached: stoppedBy }),
    };
    if (!earlier) return { ...(outcomes[0] as Outcome), standing };
    const outcome = outcomeOfStanding(problem, standing, options.presolve);
    return { ...outcome, ...(!outcome.provedBy && { stoppedBy, warnings }), standing, earlier };
  }

  private async solveEach(earlier: Standing): Promise<Pick<Outcome, 'stoppedBy' | 'warnings'>[]> {
    const { problem, options } = this;
    const whole = stateOf(problem, earlier, options.presolve);
    for (const start of options.starts ?? []) whole.offer(start);
    const outcomes: Pick<Outcome, 'stoppedBy' | 'warnings'>[] = [];
    for (const part of weakestFirst(problem, this.rest.parts)) {
      const { best, cutoff, minimising } = whole;
      const isBeaten = whole.provedBy !== undefined || (minimising ? part.bound > cutoff : part.bound < cutoff);
      this.rest = { ...this.rest, best: best?.selection };
      if (isBeaten) {
        this.remove(part);
        continue;
      }
      if (best && options.gap && gapBetween(best.objective, part.bound) <= options.gap) continue;
      const timeLimit = options.timeLimit === undefined ? undefined : options.timeLimit - this.seconds;
      if (options.signal?.aborted) return [...outcomes, { stoppedBy: 'interrupt', warnings: [] }];
      if ((timeLimit ?? 1) <= 0) return [...outcomes, { stoppedBy: 'time-limit', warnings: [] }];
      const starts = best ? [best.selection] : [];
      const outcome = await this.solveOne({ ...options, part, starts, timeLimit, onProgress: this.reporter(part) });
      outcomes.push(outcome);
      if (outcome.selection) whole.offer(outcome.selection, true);
      if (outcome.stoppedBy === 'interrupt' || outcome.stoppedBy === 'time-limit') break;
    }
    return outcomes;
  }

  private async solveOne(options: EngineOptions): Promise<Outcome> {
    const onOpen = (state: SearchState): void => {
      this.remove(options.part);
      this.inHand = { state, since: performance.now() };
    };
    const outcome = await solveProblem(this.problem, { ...options, onOpen });
    const provedBy = outcome.provedBy ?? this.rest.provedBy;
    this.rest = { ...(this.standing as Standing), solver: outcome.solver, provedBy };
    this.inHand = undefined;
    return outcome;
  }

  private remove(part?: Part): void {
    this.rest = { ...this.rest, parts: this.rest.parts.filter((other) => other !== part) };
  }

  private get seconds(): number {
    return (performance.now() - this.started) / 1000;
  }

  /** Turns the progress of a part into that of the whole. */
  private reporter(inHand: Part): (progress: Progress) => void {
    const weaker = this.problem.goal.kind === 'least-cost' ? Math.min : Math.max;
    const others = weakestFirst(
      this.problem,
      this.rest.parts.filter((part) => part !== inHand),
    ).slice(0, 1);
    return ({ stage, objective, bound: own }) => {
      const weakest = own === undefined ? NaN : weaker(own, ...others.map((part) => part.bound));
      const bound = Number.isFinite(weakest) ? weakest : undefined;
      const gap = objective === undefined || bound === undefined ? undefined : gapBetween(objective, bound);
      this.options.onProgress?.({ stage, seconds: this.seconds, objective, bound, gap });
    };
  }
}

/** Calls `save` now and then, which can only be while the solve pauses. Returns the way to stop. */
function repeatedly(save: () => Promise<void>): () => Promise<void> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let saving = Promise.resolve();
  let isStopped = false;
  const after = (seconds: number): void => {
    timer = setTimeout(() => {
      const started = performance.now();
      saving = save().then(() => {
        const spent = (performance.now() - started) / 1000;
        if (!isStopped)
          after(Math.max(Math.min(2 * seconds, SAVES.most), Math.min(spent / SAVES.share, 6 * SAVES.most)));
      });
    }, seconds * 1000);
  };
  after(SAVES.first);
  return () => {
    isStopped = true;
    clearTimeout(timer);
    return saving;
  };
}

/** Solves a problem from where its ledger says that it stood, and saves there as it goes. */
export async function solveParts(problem: Problem, options: PartOptions, ledger: Ledger): Promise<Kept> {
  const { earlier, starts = [] } = ledger;
  if (earlier && (options.again ? earlier.parts.length === 0 : isSettled(earlier)))
    return { ...outcomeOfStanding(problem, earlier, options.presolve), standing: earlier, earlier, isServed: true };
  const frontier = new Frontier(problem, { ...options, starts: [...(options.starts ?? []), ...starts] }, earlier);
  let failure: string | undefined;
  // A full disk must not cost the solve itself.
  const save = async (standing: Standing | undefined, isLast = false): Promise<void> => {
    try {
      const theirs = standing && (await ledger.save(standing, isLast));
      if (theirs) frontier.state?.offer(theirs);
      failure = undefined;
    } catch (error) {
      failure = `The progress of the solve could not be saved: ${(error as Error).message}`;
    }
  };
  const stopSaving = repeatedly(() => save(frontier.standing));
  const kept = await frontier.solve().finally(stopSaving);
  await save(kept.standing, true);
  return failure ? { ...kept, warnings: [...kept.warnings, failure] } : kept;
}
