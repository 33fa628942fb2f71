import type { Model } from '@splitdiv/core/internal/model';
import { largestOf } from '@splitdiv/core/internal/util';
import { onAbort, type Adapter, type Run } from '../contract/adapter.js';
import { improvementsTo } from '../contract/progress.js';
import type { Solver, SolverProgress, SolverSettings } from '../contract/solver.js';
import { availableCores } from '../hosts/cores.js';

const LONGEST_TIMER = 2 ** 31 - 1;

/** A solver whose every answer has been checked against the model, and that keeps to its time limit. */
export function guarded(adapter: Pick<Adapter, 'name' | 'pruningTolerance' | 'rowStyle'>, run: Run): Solver {
  return {
    name: adapter.name,
    async solve(model, settings = {}) {
      const milliseconds = (settings.timeLimit ?? Infinity) * 1000;
      const deadline = performance.now() + milliseconds;
      validate(model, settings);
      const { Inquiry } = await import('./inquiry.js');
      const stop = new AbortController();
      const stopListening = onAbort(settings.signal, () => stop.abort(settings.signal?.reason));
      const timer =
        milliseconds < LONGEST_TIMER ? setTimeout(() => stop.abort(), Math.max(0, milliseconds)) : undefined;
      // Progress arrives in event handlers, where a listener's error would end the whole process.
      const listenerErrors: unknown[] = [];
      const report = improvementsTo((progress: SolverProgress) => {
        try {
          settings.onProgress?.(progress);
        } catch (error) {
          listenerErrors.push(error);
          stop.abort();
        }
      });
      try {
        const standing = await new Inquiry(model, run, {
          deadline,
          gap: settings.gap ?? 0,
          threads: Math.min(Math.floor(settings.threads ?? 1), availableCores()),
          mode: settings.emphasis ?? 'default',
          pruningTolerance: adapter.pruningTolerance ?? 0,
          rowStyle: adapter.rowStyle ?? { size: 1, spread: Infinity },
          control: { signal: stop.signal, report },
        }).settle(settings.start);
        const answer = standing.answer(adapter.name);
        if (answer.values) report(answer);
        if (listenerErrors.length > 0) throw listenerErrors[0];
        return answer;
      } finally {
        clearTimeout(timer);
        stopListening();
      }
    },
  };
}

function validate(model: Model, { timeLimit = 0, gap = 0, threads = 1, start }: SolverSettings): void {
  const { objective, lower, upper, integer, rows, rowLower, rowUpper } = model;
  const check = (holds: boolean, rule: string): void => {
    if (!holds) throw new RangeError(rule);
  };
  check(!Number.isNaN(timeLimit), 'The time limit must be a number of seconds.');
  check(gap >= 0 && gap < Infinity, 'The gap must be a number that is 0 or more.');
  check(threads >= 1, 'There must be at least one thread.');
  check(
    [lower, upper, integer, start ?? lower].every(({ length }) => length === objective.length),
    'The objective, bounds, integer flags and start must have one entry for each column.',
  );
  check(
    rowUpper.length === rowLower.length && rows.start.length === rowLower.length + 1,
    'The model must have two limits for each row.',
  );
  for (let at = 0; at < rows.items.length; at++) {
    check(
      rows.items[at] >= 0 && rows.items[at] < objective.length,
      'A row names a column that the model does not have.',
    );
  }
  check(Number.isFinite(largestOf(objective) + largestOf(rows.values)), 'Coefficients must be finite.');
  check(
    [lower, rowLower].every((limits) => limits.every((limit) => limit < Infinity)) &&
      [upper, rowUpper].every((limits) => limits.every((limit) => limit > -Infinity)),
    'A lower limit must be a number or -Infinity, and an upper limit a number or Infinity.',
  );
}
