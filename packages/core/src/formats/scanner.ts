import { InputError } from '../util/errors.js';
import { quoted } from '../util/words.js';

/** A table by character code that marks `characters`. */
export function characterSet(characters: string): Uint8Array {
  const marks = new Uint8Array(256);
  for (const character of characters) marks[character.charCodeAt(0)] = 1;
  return marks;
}

const NEXUS_PUNCTUATION = characterSet('()[],;= \t\r\n\v\f\u00a0');
const NUMBER = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
const [OPEN_COMMENT, CLOSE_COMMENT, SPACE, NO_BREAK_SPACE, APOSTROPHE, QUOTE] = [91, 93, 32, 160, 39, 34];
const [ZERO, POINT] = [48, 46];

/** The value of a decimal number, or NaN. */
export function finiteNumber(text: string): number {
  const value = NUMBER.test(text) ? Number(text) : NaN;
  return Number.isFinite(value) ? value : NaN;
}

/** A place in Newick or NEXUS text, which share their comments and quotes. */
export class Scanner {
  at = 0;

  constructor(
    readonly text: string,
    readonly file?: string,
  ) {}

  /** Lines are counted only for a message. */
  fail(cause: string, at = this.at): never {
    const end = Math.min(at, this.text.trimEnd().length);
    let line = 1;
    for (let next = -1; (next = this.text.indexOf('\n', next + 1)) >= 0 && next < end;) line++;
    throw new InputError(cause, { file: this.file, line });
  }

  /** The text from here on, to show in a message. */
  nearby(at = this.at): string {
    return quoted(this.text.slice(at, at + 30).split(/[\r\n]/)[0]);
  }

  /** Passes white space and comments, and gives the code of the next character, or -1 at the end. */
  peek(): number {
    const { text } = this;
    while (this.at < text.length) {
      const code = text.charCodeAt(this.at);
      if (code === OPEN_COMMENT) this.skipComment();
      else if (code <= SPACE || code === NO_BREAK_SPACE) this.at++;
      else return code;
    }
    return -1;
  }

  /** Passes `character` if it comes next. */
  take(character: string): boolean {
    const found = this.peek() === character.charCodeAt(0);
    if (found) this.at++;
    return found;
  }

  /** The next NEXUS word, quoted text or mark of punctuation; `undefined` at the end. */
  token(): string | undefined {
    const code = this.peek();
    if (code < 0) return undefined;
    if (this.atQuote()) return this.quotedText();
    return NEXUS_PUNCTUATION[code] ? this.text[this.at++] : this.upTo(NEXUS_PUNCTUATION);
  }

  atQuote(): boolean {
    const code = this.text.charCodeAt(this.at);
    return code === APOSTROPHE || code === QUOTE;
  }

  upTo(stops: Uint8Array): string {
    const { text, at: start } = this;
    let end = start;
    for (let code; end < text.length && ((code = text.charCodeAt(end)) > 255 || stops[code] === 0);) end++;
    this.at = end;
    return text.slice(start, end);
  }

  /**
   * Reads a decimal of up to 15 digits, for which one division is exact and far quicker than `Number`.
   * Gives -1, and stays in place, at anything else.
   */
  shortDecimal(stops: Uint8Array): number {
    const { text, at: start } = this;
    let digits = 0;
    let scale = 0;
    let end = start;
    for (; end < text.length && end < start + 16; end++) {
      const code = text.charCodeAt(end);
      if (code >= ZERO && code <= ZERO + 9) {
        digits = digits * 10 + (code - ZERO);
        scale *= 10;
      } else if (code === POINT && scale === 0 && end > start) {
        scale = 1;
      } else {
        if (end === start || code > 255 || stops[code] === 0) break;
        this.at = end;
        return digits / (scale || 1);
      }
    }
    return -1;
  }

  quotedText(): string {
    const { text, at: start } = this;
    const quote = text[start];
    let end = text.indexOf(quote, start + 1);
    while (end >= 0 && text[end + 1] === quote) end = text.indexOf(quote, end + 2);
    if (end < 0) this.fail(`the quote at ${this.nearby()} is never closed. Add the closing ${quote}.`);
    this.at = end + 1;
    return text.slice(start + 1, end).replaceAll(quote + quote, quote);
  }

  private skipComment(): void {
    let depth = 0;
    for (let at = this.at; at < this.text.length; at++) {
      const code = this.text.charCodeAt(at);
      if (code === OPEN_COMMENT) depth++;
      else if (code === CLOSE_COMMENT && --depth === 0) return void (this.at = at + 1);
    }
    this.fail(`the comment at ${this.nearby()} is never closed. Add the closing ].`);
  }
}
