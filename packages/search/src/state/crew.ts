/** Another thread that does errands, one after another in the order given. Both kinds of message are plain data. */
export interface Helper<Errand = unknown, Report = unknown> {
  /** False until it has started, and after it has failed. It then owes no report. */
  readonly isWorking: boolean;
  give(errand: Errand): void;
  /** Its next report, if that has come. */
  take(): Report | undefined;
}

/** The threads that a search may use beside its own. */
export interface Crew {
  readonly helpers: readonly Helper[];
  /** Blocks until some report has come, or for a moment. */
  wait(): void;
  /** Frees the helpers for another search. */
  dismiss(): void;
}
