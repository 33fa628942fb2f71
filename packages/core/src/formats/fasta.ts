import { InputError } from '../util/errors.js';
import { quoted } from '../util/words.js';
import { Scanner } from './scanner.js';

export type Alphabet = 'nucleotides' | 'amino acids' | 'digits';

export interface Alignment {
  readonly taxa: readonly string[];
  /** A row a taxon; 0 stands for a gap or an unknown or ambiguous state. */
  readonly states: readonly Uint8Array[];
  readonly alphabet: Alphabet;
}

interface Sequence {
  readonly name: string;
  readonly letters: string;
  /** Where its header starts in the text. */
  readonly at: number;
}

const STATES: Readonly<Record<Alphabet, string>> = {
  nucleotides: 'ACGTU',
  'amino acids': 'ACDEFGHIKLMNOPQRSTUVWY',
  digits: '0123456789',
};

function readSequences(scanner: Scanner): Sequence[] {
  const { text } = scanner;
  const starts = Array.from(text.matchAll(/^[ \t]{0,20}>/gm), ({ index }) => index);
  if (
    starts.length === 0 ||
    text
      .slice(0, starts[0])
      .replace(/^[;#].*/gm, '')
      .trim()
  ) {
    scanner.fail('this is not FASTA: each sequence needs a line such as >name above it.');
  }
  return starts.map((at, index) => {
    const [header, ...lines] = text.slice(at, starts[index + 1]).split('\n');
    const name = header.trim().slice(1).trim();
    const letters = lines.map((line) => (line.startsWith(';') ? '' : line.replace(/\s+/g, ''))).join('');
    const stray = /[^A-Za-z0-9?*.~!-]/.exec(letters);
    if (!name) scanner.fail('a sequence has no name. Put one after the ">".', at);
    if (stray)
      scanner.fail(`the sequence ${quoted(name)} holds ${quoted(stray[0])}, which is no state. Remove it.`, at);
    return { name, letters: letters.toUpperCase(), at };
  });
}

function alphabetOf(sequences: readonly Sequence[]): Alphabet {
  const counts = new Float64Array(128);
  for (const { letters } of sequences) for (let at = 0; at < letters.length; at++) counts[letters.charCodeAt(at)]++;
  const total = (letters: string): number => [...letters].reduce((sum, one) => sum + counts[one.charCodeAt(0)], 0);
  if (total(STATES.digits) > total(STATES['amino acids'])) return 'digits';
  // No nucleotide code is E, F, I, L, P or Q, and they make up a third of a protein.
  return total('EFILPQ') > 0.02 * total(STATES['amino acids']) ? 'amino acids' : 'nucleotides';
}

/** Reads aligned FASTA. A sequence is named by its whole header line. */
export function parseFasta(text: string, file?: string): Alignment {
  const scanner = new Scanner(text, file);
  const sequences = readSequences(scanner);
  const [first] = sequences;
  if (!first.letters) throw new InputError(`the sequence ${quoted(first.name)} is empty. Remove it.`, { file });
  const seen = new Set<string>();
  for (const { name, letters, at } of sequences) {
    if (seen.size === seen.add(name).size) scanner.fail(`two sequences are named ${quoted(name)}. Rename one.`, at);
    if (letters.length === first.letters.length) continue;
    const lengths = `${letters.length} sites and ${quoted(first.name)} has ${first.letters.length}`;
    scanner.fail(`${quoted(name)} has ${lengths}. Align the sequences first.`, at);
  }
  const alphabet = alphabetOf(sequences);
  const stateOf = new Uint8Array(128);
  for (const letter of STATES[alphabet]) stateOf[letter.charCodeAt(0)] = letter.charCodeAt(0);
  if (alphabet === 'nucleotides') stateOf['U'.charCodeAt(0)] = 'T'.charCodeAt(0);
  const states = sequences.map(({ letters }) =>
    // A dot repeats the state of the first sequence.
    new Uint8Array(letters.length).map(
      (_, at) => stateOf[(letters[at] === '.' ? first.letters : letters).charCodeAt(at)],
    ),
  );
  return { taxa: [...seen], states, alphabet };
}
