import { documentText } from 'splitdiv/internal/options';

/** Names come from users' files, and must not steer the terminal. */
const printable = (text: string): string => text.replace(/[^\P{Cc}\n\t]/gu, '\uFFFD');

/** A reader such as `head` may leave early, which is no fault. */
export function ignoreClosedPipes(): void {
  for (const stream of [process.stdout, process.stderr]) {
    stream.on('error', (error: NodeJS.ErrnoException) => {
      if (error.code !== 'EPIPE') throw error;
    });
  }
}

let showsStatus = false;

/** Replaces the last line of a terminal. Whatever is printed next wipes it. */
export function showStatus(text: string): void {
  if (showsStatus || text)
    process.stderr.write(`\r\x1b[K${printable(text).slice(0, (process.stderr.columns || 80) - 1)}`);
  showsStatus = text !== '';
}

export function printLines(lines: readonly string[]): void {
  showStatus('');
  process.stdout.write(`${printable(lines.join('\n'))}\n`);
}

export function printJson(value: object): void {
  for (const text of documentText(value)) process.stdout.write(text);
}

/** Everything that is not the answer goes to standard error. */
export function printMessage(message: string): void {
  showStatus('');
  process.stderr.write(`${printable(message)}\n`);
}

type Remarks = { readonly notes?: readonly string[]; readonly warnings?: readonly string[] };

export function printRemarks({ notes = [], warnings = [] }: Remarks): void {
  for (const note of notes) printMessage(`note: ${note}`);
  for (const warning of warnings) printMessage(`warning: ${warning}`);
}
