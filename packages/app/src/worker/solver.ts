import { proxy } from 'comlink';
import type { Dataset, Request, Result } from 'splitdiv/internal/explore';
import { messageOf, startWorker, type Started } from './start.js';
import type { Answer } from './tasks.js';

export interface Solving {
  /** Then it answers with its best so far. */
  readonly seconds?: number;
  readonly onDraft?: (draft: Result) => void;
  readonly onAnswer: (answer: Answer) => void;
}

/** A worker that solves one request at a time. It lives on, because its code gets faster with use. */
export class Solver {
  /** Started at once, so that it is ready when the files have been read. */
  private worker?: Started = startWorker();
  private held?: Dataset;

  /** Returns the way to drop this solve, after which nothing more is heard of it. */
  solve(dataset: Dataset, request: Request, { seconds, onDraft, onAnswer }: Solving): () => void {
    const { tasks, failure } = (this.worker ??= startWorker());
    // The shapes are slow to copy, and no solve needs them.
    if (this.held !== dataset) void tasks.hold({ ...dataset, geography: undefined });
    this.held = dataset;
    let isWanted = true;
    const end = (answer?: Answer): void => {
      if (!isWanted || !answer) return;
      isWanted = false;
      onAnswer(answer);
    };
    const hear = onDraft && proxy((draft: Result) => void (isWanted && onDraft(draft)));
    Promise.race([tasks.solve(request, seconds, hear), failure]).then(end, (error: unknown) => {
      this.worker?.end();
      this.worker = this.held = undefined;
      end({ fault: { message: messageOf(error) } });
    });
    return () => {
      isWanted = false;
      void tasks.drop();
    };
  }

  stop(): void {
    void this.worker?.tasks.stop();
  }
}
