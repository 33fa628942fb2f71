import type { ResultDocument } from '@splitdiv/core/internal/result';
import { InputError } from '@splitdiv/core/internal/util';

// For the command, which may not import core.
export { InputError };

/** A file could not be written after the work was done. The work is not lost: it is in `result`. */
export class UnsavedResultError extends InputError {
  constructor(
    cause: Error,
    readonly result: ResultDocument,
  ) {
    super(cause.message);
    this.cause = cause;
  }
}
