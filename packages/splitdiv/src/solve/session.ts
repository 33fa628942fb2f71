import type { Model } from '@splitdiv/core/internal/model';
import type { Work } from '@splitdiv/core/internal/util';
import { gapBetween, verdictOf, type SearchState } from '@splitdiv/search/internal/state';
import type { ModelSolution, Solver, SolverSettings } from '@splitdiv/solver-adapter';
import type { EngineOptions, Outcome } from './outcome.js';
import { isPauseDue, pause } from './pause.js';

const MILLISECONDS_BETWEEN_REPORTS = 50;

/** The clock, the solver and the progress reports of one solve. */
export class Session {
  /** Under `race`, the solver that last answered. */
  solverName: string;
  private stageName = '';
  private readonly started = performance.now();
  private reported = this.started;

  constructor(
    private readonly state: SearchState,
    private readonly solver: Solver | undefined,
    readonly options: EngineOptions,
  ) {
    this.solverName = solver?.name ?? 'none';
  }

  /** Infinity without a time limit. */
  get secondsLeft(): number {
    return (this.options.timeLimit ?? Infinity) - (performance.now() - this.started) / 1000;
  }

  get stoppedBy(): Outcome['stoppedBy'] {
    if (this.options.gap && this.state.gap <= this.options.gap) return 'gap';
    if (this.options.signal?.aborted) return 'interrupt';
    return this.secondsLeft <= 0 ? 'time-limit' : null;
  }

  get finished(): boolean {
    return this.state.provedBy !== undefined || this.stoppedBy !== null;
  }

  /** The threads that the solver can have while the search takes one. */
  get spareThreads(): number {
    return Math.min(this.options.threads ?? 1, this.solver?.mostThreads ?? 1) - 1;
  }

  /** A silent session for those threads, on the same state and with the same deadline. */
  aside(signal: AbortSignal): Session {
    const own = {
      threads: this.spareThreads,
      timeLimit: this.secondsLeft,
      onProgress: undefined,
      onInterim: undefined,
    };
    return new Session(this.state, this.solver, { ...this.options, ...own, signal });
  }

  /** Tells the caller that a stage begins. */
  begin(stageName: string): void {
    this.stageName = stageName;
    // A method that takes over starts from `fixed`, not from the tree of the one before.
    this.state.openParts = undefined;
    this.report();
  }

  /** Runs work until it returns, or until `finished`, which gives undefined. `grace` seconds are allowed in any case. */
  async drive<Result>(work: Work<Result>, grace = 0): Promise<Result | undefined> {
    const graceEnds = this.started + 1000 * grace;
    while (!this.finished || (!this.state.provedBy && performance.now() < graceEnds)) {
      const step = work.next();
      if (step.done) return step.value;
      if (!isPauseDue()) continue;
      if (performance.now() - this.reported >= MILLISECONDS_BETWEEN_REPORTS) this.report();
      await pause();
    }
    return undefined;
  }

  /** Calls the solver with the run's threads, abort signal and remaining time. */
  async solveModel(model: Model, settings: Omit<SolverSettings, 'signal'> = {}): Promise<ModelSolution> {
    const { threads, signal } = this.options;
    const timeLimit = Math.min(settings.timeLimit ?? Infinity, this.secondsLeft);
    if (!this.solver) this.state.needsExactProof = true;
    if (!this.solver || timeLimit <= 0 || signal?.aborted)
      return { status: 'unknown', bound: -Infinity, solver: this.solverName };
    const solution = await this.solver.solve(model, {
      threads,
      ...settings,
      signal,
      timeLimit: Number.isFinite(timeLimit) ? timeLimit : undefined,
    });
    this.solverName = solution.solver;
    return solution;
  }

  /** Tells the caller of progress, with any that the state does not hold yet. */
  report(known: { readonly objective?: number; readonly bound?: number } = {}): void {
    const { state } = this;
    const [better, worse] = state.minimising ? [Math.min, Math.max] : [Math.max, Math.min];
    const finite = (value: number): number | undefined => (Number.isFinite(value) ? value : undefined);
    const objective = finite(
      better(...[state.best?.objective, known.objective].filter((value) => value !== undefined)),
    );
    const bound = finite(worse(state.bound, known.bound ?? state.bound));
    const gap = objective === undefined || bound === undefined ? undefined : gapBetween(objective, bound);
    this.reported = performance.now();
    const seconds = (this.reported - this.started) / 1000;
    this.options.onProgress?.({ stage: this.stageName, seconds, objective, bound, gap });
    const open = { solver: this.solverName, provedBy: null, stoppedBy: null, warnings: [] };
    // A part's bound says nothing of the whole problem.
    if (!state.provedBy && !this.options.part) this.options.onInterim?.({ ...verdictOf(state), ...open });
  }
}
