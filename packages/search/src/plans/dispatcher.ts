import type { Problem } from '@splitdiv/core/internal/problem';
import type { Work } from '@splitdiv/core/internal/util';
import type { Crew, Helper } from '../state/crew.js';
import { Runner, type Errand, type Report } from './errand.js';

/** A helper has its next errand at hand, since this thread may be busy when it ends one. */
const MOST_OWED = 2;

/** A helper may outlive a search, and still owe reports for it. */
let lastId = 0;
const problemsHeld = new WeakMap<Helper, Problem>();

/** Gets errands done by this thread and any helpers, and hands their reports back in the order of the errands. */
export class Dispatcher {
  private readonly runner = new Runner();
  private readonly pending: Errand[] = [];
  private readonly unstarted: Errand[] = [];
  private readonly reports = new Map<number, Report>();
  private readonly owed: Map<Helper<Errand, Report>, Errand[]>;
  private own?: Work<Report>;

  constructor(
    private readonly problem: Problem,
    private readonly crew?: Crew,
  ) {
    this.owed = new Map(crew?.helpers.map((helper) => [helper as Helper<Errand, Report>, []]));
  }

  /** How many errands have not been handed back. */
  get size(): number {
    return this.pending.length;
  }

  add(given: Omit<Errand, 'id' | 'problem'>): void {
    const errand = { ...given, id: ++lastId, problem: this.problem };
    this.pending.push(errand);
    this.unstarted.push(errand);
  }

  /** The oldest errand, once it is done. */
  *next(): Work<[Errand, Report]> {
    const errand = this.pending.shift() as Errand;
    for (;;) {
      const first = this.own ? undefined : this.unstarted.shift();
      if (first) this.own = this.runner.run(first);
      for (const [helper, owed] of this.owed) this.serve(helper, owed);
      const report = this.reports.get(errand.id);
      if (report) return (this.reports.delete(errand.id), [errand, report]);
      const step = this.own?.next();
      if (step?.done) this.reports.set(step.value.id, step.value);
      if (step?.done) this.own = undefined;
      if (!step && this.unstarted.length === 0) this.crew?.wait();
      yield;
    }
  }

  private serve(helper: Helper<Errand, Report>, owed: Errand[]): void {
    for (let report = helper.take(); report; report = helper.take()) {
      if (report.id !== owed.at(0)?.id) continue;
      this.reports.set(report.id, report);
      owed.shift();
    }
    if (!helper.isWorking) return void this.unstarted.unshift(...owed.splice(0));
    while (owed.length < MOST_OWED && this.unstarted.length > owed.length * this.owed.size) {
      const errand = this.unstarted.shift() as Errand;
      helper.give(problemsHeld.get(helper) === this.problem ? { ...errand, problem: undefined } : errand);
      problemsHeld.set(helper, this.problem);
      owed.push(errand);
    }
  }
}
