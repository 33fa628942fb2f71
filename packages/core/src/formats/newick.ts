import type { Tree } from '../diversity/tree.js';
import { Growing } from '../util/growing.js';
import { quoted } from '../util/words.js';
import { characterSet, finiteNumber, type Scanner } from './scanner.js';

/** What had to be inferred, and what could change the answer. Each follows the file's name in a message. */
export interface Remarks {
  readonly notes: string[];
  readonly warnings: string[];
}

/** A tree as it is written: a length may be negative, or NaN where none is given. `taxon` indexes the tip labels. */
export interface WrittenTree extends Tree {
  /** The length written after the root, if it is above 0. It is no part of `length`. */
  readonly stem?: number;
}

export const MOST_TIPS = 2_000_000;

/** A space does not end a label: people write `Aus bus:1` with no quotes. */
const ENDS_LABEL = characterSet('()[],;:\r\n');
const ENDS_LENGTH = characterSet('()[],;: \t\r\n\u00a0');
const [OPEN, CLOSE, COMMA, COLON, SEMICOLON] = [40, 41, 44, 58, 59];

/** Reads the Newick trees of one file, without recursion, and numbers their tip labels. */
export class NewickReader {
  readonly labels: string[] = [];
  readonly trees: WrittenTree[] = [];
  private readonly indexOfLabel = new Map<string, number>();
  /** By label, the last tree that had it. */
  private readonly lastTree: number[] = [];
  private readonly parent = Growing.integers();
  private readonly length = Growing.reals();
  private readonly taxon = Growing.integers();
  /** Whether a support has followed a length, on a tip and on an inner branch. */
  private readonly supported = { tip: false, inner: false };

  constructor(private readonly scanner: Scanner) {}

  /** Reads one tree and its semicolon. `translate` gives the name that a label stands for. */
  readTree(translate?: (label: string) => string): void {
    const { scanner } = this;
    this.parent.length = this.length.length = this.taxon.length = 0;
    const orphans: number[] = [];
    const firstChild: number[] = [];
    for (;;) {
      for (; scanner.peek() === OPEN; scanner.at++) {
        if (firstChild.push(orphans.length) > 2 * MOST_TIPS) this.failOnSize();
      }
      orphans.push(this.addNode(this.readTip(translate)));
      while (firstChild.length > 0 && scanner.peek() === CLOSE) {
        scanner.at++;
        if (scanner.peek() !== COLON) this.readLabel();
        const node = this.addNode(-1);
        const first = firstChild.pop() ?? 0;
        for (let at = first; at < orphans.length; at++) this.parent.data[orphans[at]] = node;
        orphans.length = first;
        orphans.push(node);
      }
      if (firstChild.length === 0) return this.finishTree();
      if (scanner.peek() !== COMMA) this.failInside(firstChild.length);
      scanner.at++;
    }
  }

  /** Says how the trees so far were understood. */
  remark({ notes, warnings }: Remarks): void {
    const reading = 'read name:x:y as a branch of length x with support y';
    if (this.supported.inner) notes.push(`${reading}.`);
    else if (this.supported.tip) warnings.push(`${reading}. If the colon is part of a name, put the name in quotes.`);
  }

  private readLabel(): string {
    const { scanner } = this;
    scanner.peek();
    const start = scanner.at;
    if (scanner.atQuote()) {
      const label = scanner.quotedText();
      if (!label.includes('\n')) return label.trim();
      scanner.fail(`the quote at ${scanner.nearby(start)} is not closed on its line. Add the closing quote.`, start);
    }
    return scanner.upTo(ENDS_LABEL).trimEnd();
  }

  private readTip(translate?: (label: string) => string): number {
    const { scanner } = this;
    if (scanner.peek() < 0) scanner.fail('the tree ends too early. The file may have been cut short.');
    const written = this.readLabel();
    if (!written) scanner.fail(`a tip has no name at ${scanner.nearby()}. Name every tip, or remove the spare comma.`);
    const label = translate ? translate(written) : written;
    const index = this.indexOfLabel.get(label) ?? this.addLabel(label);
    if (this.lastTree[index] === this.trees.length) {
      scanner.fail(`${quoted(label)} is on two tips of tree ${this.trees.length + 1}. Rename or remove one of them.`);
    }
    this.lastTree[index] = this.trees.length;
    return index;
  }

  private addLabel(label: string): number {
    if (this.labels.length === MOST_TIPS) this.failOnSize();
    if (/#(H|LGT|R)\d+$/.test(label)) {
      this.scanner.fail(`${quoted(label)} is a hybrid node of extended Newick. Give trees, or a NEXUS split network.`);
    }
    // A copy, because a slice would keep the whole file in memory.
    const own = ` ${label}`.slice(1);
    this.indexOfLabel.set(own, this.labels.length);
    this.lastTree.push(-1);
    return this.labels.push(own) - 1;
  }

  private addNode(taxon: number): number {
    this.parent.push(-1);
    this.taxon.push(taxon);
    this.length.push(this.readField('branch length'));
    // Rich Newick goes on with a support and a probability.
    if (this.scanner.peek() === COLON) {
      this.supported[taxon < 0 ? 'inner' : 'tip'] = true;
      this.readField('support');
      this.readField('probability');
    }
    return this.parent.length - 1;
  }

  private readField(what: string): number {
    const { scanner } = this;
    if (scanner.peek() !== COLON) return NaN;
    scanner.at++;
    scanner.peek();
    const short = scanner.shortDecimal(ENDS_LENGTH);
    if (short >= 0) return short;
    const text = scanner.upTo(ENDS_LENGTH);
    const length = finiteNumber(text);
    // ape writes NA or NaN for a length that it does not know.
    if (!Number.isNaN(length) || /^(|na|nan)$/i.test(text)) return length;
    return scanner.fail(`the ${what} ${quoted(text)} is not a finite number. Correct it.`);
  }

  private finishTree(): void {
    const { scanner } = this;
    const next = scanner.peek();
    if (next === SEMICOLON) scanner.at++;
    else if (next === CLOSE) scanner.fail(`the ")" at ${scanner.nearby()} has no "(". Check the brackets.`);
    else if (next >= 0 && !(next === OPEN && this.startsLine())) {
      scanner.fail(`the tree should end with ";" before ${scanner.nearby()}. Check the brackets.`);
    }
    const length = this.length.toArray();
    const stem = length[length.length - 1];
    length[length.length - 1] = 0;
    this.trees.push({ parent: this.parent.toArray(), length, taxon: this.taxon.toArray(), ...(stem > 0 && { stem }) });
  }

  private startsLine(): boolean {
    const { text, at } = this.scanner;
    return /\n\s*$/.test(text.slice(Math.max(at - 80, 0), at));
  }

  private failInside(depth: number): never {
    const { scanner } = this;
    if (scanner.peek() >= 0 && scanner.peek() !== SEMICOLON) {
      scanner.fail(`expected "," or ")" at ${scanner.nearby()}. Put names that hold ( ) , : or ; in single quotes.`);
    }
    return scanner.fail(`the tree ends with ${depth} "(" still open. The file may have been cut short.`);
  }

  private failOnSize(): never {
    return this.scanner.fail(`there are more than ${MOST_TIPS} tips, which is the limit. Prune the tree.`);
  }
}
