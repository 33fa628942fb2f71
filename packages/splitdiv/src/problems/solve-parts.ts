import type { Problem } from '@splitdiv/core/internal/problem';
import { isPlainNode, savedTreeMethod } from '@splitdiv/search/internal/stages';
import { conclude, gapBetween, type Part, type SearchState } from '@splitdiv/search/internal/state';
import type { Progress } from '../options/solve-options.js';
import type { EngineOptions, Outcome } from '../solve/outcome.js';
import { Session } from '../solve/session.js';
import { follow } from '../solve/stages/search.js';
import { fixedInAll, isSettled, weakestFirst, withoutNested, type Ledger, type Standing } from '../solve/standing.js';
import { openState, solveProblem } from './solve-problem.js';

/** The seconds between saves are a share of the solve's age, within limits. Saving takes no more than its `share`. */
const SAVES = { least: 1, ofAge: 0.1, most: 10, share: 0.05 };

/** About what it takes to solve a part afresh. A tree with more such parts than its time has paid for is saved as one. */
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

function withinBoundOf(state: SearchState, parts: readonly Part[]): Part[] {
  const tighter = state.minimising ? Math.max : Math.min;
  return state.provedBy ? [] : parts.map((part) => ({ ...part, bound: tighter(part.bound, state.bound) }));
}

/** The tree's parts and `fixed` each keep some optimum, but not the same one, so they are never combined. */
function partsLeftIn(state: SearchState, most: number): Part[] {
  const { problem, fixed, bound } = state;
  const parts = state.openParts?.() ?? [];
  const afresh = parts.filter((part) => !isPlainNode(problem, part));
  if (parts.length === 0 || afresh.length > most) return withinBoundOf(state, [{ fixed: fixed.slice(), bound }]);
  const nodes = parts.filter((part) => isPlainNode(problem, part));
  return withinBoundOf(state, [...nodes, ...withoutNested(problem, afresh)]);
}

/** One part that holds them all. They come weakest first. */
const around = (parts: readonly Part[]): Part => ({ fixed: fixedInAll(parts), bound: parts[0].bound });

/** Solves a problem's plain nodes in one tree, and its other parts in turn. What each leaves open takes its place. */
class Frontier {
  private readonly started = performance.now();
  /** Without the part in hand. */
  private rest: Standing;
  private inHand?: { readonly state: SearchState; readonly left: () => Part[] };

  constructor(
    private readonly problem: Problem,
    private readonly options: PartOptions,
    private readonly earlier?: Standing,
    private readonly isShare = false,
  ) {
    this.rest = { solver: 'none', parts: [], ...earlier, reached: undefined };
  }

  /** Undefined until there is something to say. */
  get standing(): Standing | undefined {
    const { rest, inHand } = this;
    if (!inHand) return this.earlier && rest;
    return { ...rest, best: inHand.state.best?.selection, parts: [...inHand.left(), ...rest.parts] };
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
    const stoppedBy = await this.solveNodes(whole);
    if (stoppedBy === 'interrupt' || stoppedBy === 'time-limit') return [{ stoppedBy, warnings: [] }];
    const forSolver = stoppedBy || this.isShare ? undefined : this.joinNodes(whole.problem);
    if (!stoppedBy) this.rest = { ...this.rest, parts: withoutNested(problem, this.rest.parts) };
    const outcomes: Pick<Outcome, 'stoppedBy' | 'warnings'>[] = [];
    for (const part of weakestFirst(problem, this.rest.parts)) {
      const { best, cutoff, minimising } = whole;
      const isBeaten = whole.provedBy !== undefined || (minimising ? part.bound > cutoff : part.bound < cutoff);
      this.rest = { ...this.rest, best: best?.selection };
      if (isBeaten) {
        this.remove([part]);
        continue;
      }
      if (best && options.gap && gapBetween(best.objective, part.bound) <= options.gap) continue;
      const { timeLimit } = this;
      if (options.signal?.aborted) return [...outcomes, { stoppedBy: 'interrupt', warnings: [] }];
      if ((timeLimit ?? 1) <= 0) return [...outcomes, { stoppedBy: 'time-limit', warnings: [] }];
      const starts = best ? [best.selection] : [];
      const own = { part, starts, timeLimit, onProgress: this.reporter([part]) };
      const outcome = await this.solveOne({
        ...options,
        ...own,
        ...(part.fixed === forSolver && { builtInSearch: false }),
      });
      outcomes.push(outcome);
      if (outcome.selection) whole.offer(outcome.selection, true);
      if (outcome.stoppedBy === 'interrupt' || outcome.stoppedBy === 'time-limit') break;
    }
    return outcomes;
  }

  /** Offers what it finds to `whole`. */
  private async solveNodes(whole: SearchState): Promise<Outcome['stoppedBy']> {
    const nodes = this.nodesOf(whole.problem);
    if (nodes.length === 0 || whole.provedBy) return null;
    const options = {
      ...this.options,
      part: around(nodes),
      starts: whole.best ? [whole.best.selection] : [],
      timeLimit: this.timeLimit,
      onProgress: this.reporter(nodes),
    };
    const state = openState(this.problem, options);
    const session = new Session(state, undefined, options);
    this.remove(nodes);
    this.inHand = { state, left: () => withinBoundOf(state, state.openParts?.() ?? nodes) };
    await follow(savedTreeMethod(nodes), state, session, 'exhaustive');
    this.rest = { ...(this.standing as Standing), provedBy: state.provedBy ?? this.rest.provedBy };
    this.inHand = undefined;
    if (state.best) whole.offer(state.best.selection, true);
    return state.provedBy ? null : session.stoppedBy;
  }

  /** As in an unbroken solve, nodes that the tree has given up on go to the solver as one part. Returns its fixing. */
  private joinNodes(restated: Problem): Part['fixed'] | undefined {
    const nodes = this.nodesOf(restated);
    if (nodes.length === 0) return undefined;
    const part = around(nodes);
    this.remove(nodes);
    this.rest = { ...this.rest, parts: [part, ...this.rest.parts] };
    return part.fixed;
  }

  private nodesOf(restated: Problem): Part[] {
    return weakestFirst(restated, this.rest.parts).filter((part) => isPlainNode(restated, part));
  }

  private async solveOne(options: EngineOptions): Promise<Outcome> {
    const { secondsAPart = SECONDS_A_PART } = this.options;
    const onOpen = (state: SearchState): void => {
      const since = this.seconds;
      this.remove(options.part ? [options.part] : []);
      this.inHand = { state, left: () => partsLeftIn(state, 1 + (this.seconds - since) / secondsAPart) };
    };
    const outcome = await solveProblem(this.problem, { ...options, onOpen });
    const provedBy = outcome.provedBy ?? this.rest.provedBy;
    this.rest = { ...(this.standing as Standing), solver: outcome.solver, provedBy };
    this.inHand = undefined;
    return outcome;
  }

  private remove(parts: readonly Part[]): void {
    this.rest = { ...this.rest, parts: this.rest.parts.filter((other) => !parts.includes(other)) };
  }

  private get seconds(): number {
    return (performance.now() - this.started) / 1000;
  }

  private get timeLimit(): number | undefined {
    return this.options.timeLimit === undefined ? undefined : this.options.timeLimit - this.seconds;
  }

  /** Turns the progress of some parts into that of the whole. */
  private reporter(inHand: readonly Part[]): (progress: Progress) => void {
    const weaker = this.problem.goal.kind === 'least-cost' ? Math.min : Math.max;
    const others = weakestFirst(
      this.problem,
      this.rest.parts.filter((part) => !inHand.includes(part)),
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
  const born = performance.now();
  const after = (seconds: number): void => {
    timer = setTimeout(() => {
      const started = performance.now();
      const writing = save();
      // The solve goes on while the file is written, so that time costs it nothing.
      const spent = (performance.now() - started) / 1000;
      saving = writing.then(() => {
        const due = Math.min((SAVES.ofAge * (started - born)) / 1000, SAVES.most);
        if (!isStopped) after(Math.max(SAVES.least, due, Math.min(spent / SAVES.share, 6 * SAVES.most)));
      });
    }, seconds * 1000);
  };
  after(SAVES.least);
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
  const frontier = new Frontier(
    problem,
    { ...options, starts: [...(options.starts ?? []), ...starts] },
    earlier,
    ledger.isShare,
  );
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
