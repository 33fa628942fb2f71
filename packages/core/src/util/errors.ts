/** Where a fault lies in a user's input. */
export interface Place {
  readonly file?: string;
  readonly line?: number;
}

/** A fault in the user's files or options. Its message gives the place, the cause and what to do. */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly file?: string;
  readonly line?: number;

  constructor(cause: string, { file, line }: Place = {}) {
    const place = [file, line === undefined ? undefined : `line ${line}`].filter(Boolean).join(', ');
    super(place ? `${place}: ${cause}` : cause);
    this.file = file;
    this.line = line;
  }
}
