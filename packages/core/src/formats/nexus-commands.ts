import type { Scanner } from './scanner.js';

/** The tokens up to the command's semicolon, one at a time. `bare` is false for quoted text, which ends nothing. */
function eachToken(scanner: Scanner, visit: (token: string, bare: boolean) => void): void {
  const start = scanner.at;
  while (!scanner.take(';')) {
    const bare = !scanner.atQuote();
    visit(
      scanner.token() ?? scanner.fail('this command has no closing ";". The file may have been cut short.', start),
      bare,
    );
  }
}

export function readTokens(scanner: Scanner): string[] {
  const tokens: string[] = [];
  eachToken(scanner, (token) => tokens.push(token));
  return tokens;
}

export const readTitle = (scanner: Scanner): string => readTokens(scanner).join(' ');

/** Titles match in any case, and an underscore is a space. */
export const titleKey = (title: string): string => title.toLowerCase().replace(/[\s_]+/g, ' ');

/** The comma-separated entries of a command. A comma inside brackets, as in the interval (0.1,0.3), parts nothing. */
export function eachEntry(scanner: Scanner, visit: (tokens: string[]) => void): void {
  let entry: string[] = [];
  const finish = (): void => {
    if (entry.length > 0) visit(entry);
    entry = [];
  };
  let inBrackets = false;
  eachToken(scanner, (token, bare) => {
    if (bare && (token === '(' || token === ')')) inBrackets = token === '(';
    if (bare && token === ',' && !inBrackets) finish();
    else entry.push(token);
  });
  finish();
}

/** `key=value` pairs in lower case. A key with no value is `yes`. */
export function readSettings(scanner: Scanner): Map<string, string> {
  const tokens = readTokens(scanner).map((token) => token.toLowerCase());
  const settings = new Map<string, string>();
  for (let at = 0; at < tokens.length; at++) {
    const key = tokens[at];
    settings.set(key, tokens[at + 1] === '=' ? (tokens[(at += 2)] ?? '') : 'yes');
  }
  return settings;
}

/** Reads a command that `readers` knows, by its name in lower case, and passes over the others, to the block's END. */
export function readBlock(scanner: Scanner, readers: Readonly<Record<string, () => void>> = {}): void {
  for (;;) {
    if (scanner.take(';')) continue;
    const command = scanner.token()?.toLowerCase();
    // The samples of a run that is still going have no END yet.
    if (command === undefined) return;
    if (command === 'end' || command === 'endblock') return void scanner.take(';');
    if (Object.hasOwn(readers, command)) readers[command]();
    else eachToken(scanner, () => {});
  }
}
