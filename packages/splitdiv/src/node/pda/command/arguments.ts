import { InputError, quoted } from '@splitdiv/core/internal/util';
import { numberIn } from '@splitdiv/readers/internal/options';
import { expandRange } from '../../../plan/ranges.js';

type Parser<Value> = (text: string, flag: string) => Value;

const asText: Parser<string> = (text) => text;

function numberWhere(wanted: string, fits: (value: number) => boolean): Parser<number> {
  return (text, flag) => {
    const value = numberIn(text);
    if (value !== undefined && fits(value)) return value;
    throw new InputError(`${flag} takes ${wanted}, not ${quoted(text)}.`);
  };
}

const count = numberWhere('a whole number from 1 up', (value) => Number.isInteger(value) && value >= 1);
const amount = numberWhere('a number from 0 up', (value) => value >= 0);
const percentage = numberWhere('a number from 0 to 100', (value) => value >= 0 && value <= 100);
const share = numberWhere('a share from 0 to 1', (value) => value >= 0 && value <= 1);

function rangeOf(parse: Parser<number>, step: number): Parser<number[]> {
  return (text, flag) => {
    const parts = text.split(':');
    parts.slice(0, 2).forEach((end) => parse(end, flag));
    return expandRange(parts.length === 2 ? `${text}:${step}` : text, flag).map((value) => parse(String(value), flag));
  };
}

const VALUES = {
  '-k': rangeOf(count, 1),
  '-k%': percentage,
  '-mk': count,
  '-u': asText,
  '-b': rangeOf(amount, 1),
  '-mb': amount,
  '-t': asText,
  '-ts': asText,
  '-pp': rangeOf(share, 0.01),
  '-bound': asText,
  '-blm': amount,
  '-eco': asText,
  '-diet': percentage,
  '-if': asText,
  '-ia': asText,
  '-o': asText,
  '-e': asText,
  '-lim': count,
  '-compl': asText,
  '-dd': count,
  '-seed': numberWhere('a whole number', Number.isInteger),
  '-pre': asText,
} as const;

const SWITCHES = ['-root', '-all', '-min', '-excl', '-endem', '-lp', '-mult'] as const;

/** The other spellings of an option in releases of PDA and IQ-TREE. */
const SPELLINGS: Readonly<Record<string, readonly string[]>> = {
  '-t': ['-te', '--tree'],
  '-b': ['-bud'],
  '-if': ['-i'],
  '-root': ['-rooted'],
  '-all': ['-a'],
  '-seed': ['--seed'],
  '-pre': ['--prefix'],
  '-redo': ['--redo'],
  '-greedy': ['-g', '--greedy'],
  '-pruning': ['-pr', '--pruning'],
  '-v': ['-v0', '-vv', '-v2', '-vvv', '-v3', '--verbose'],
  '-quiet': ['--quiet'],
  '-nt': ['-T', '--threads', '-ntmax', '--threads-max', '-gthreads'],
};

const usualSpelling = (word: string): string =>
  Object.keys(SPELLINGS).find((flag) => SPELLINGS[flag].includes(word)) ?? word;

const ONE_METHOD = 'splitdiv chooses an exact method itself';

/** Options that cannot change an answer, with the reason. Those that end in a space take a value. */
const HARMLESS: ReadonlyMap<string, string> = new Map([
  ['-redo', 'the report is always written afresh'],
  ['-gurobi', '--solver chooses the solver'],
  ['-lpbin', ONE_METHOD],
  ['-qp', ONE_METHOD],
  ['-exhaust', ONE_METHOD],
  ['-greedy', ONE_METHOD],
  ['-pruning', ONE_METHOD],
  ['-v', 'there is one level of detail'],
  ['-quiet', 'there is one level of detail'],
  ['-noout', 'only the report is written'],
  ['-nt ', 'one thread is used'],
]);

type ValueFlag = keyof typeof VALUES;
export type Flag = ValueFlag | (typeof SWITCHES)[number];

/** PDA's options under their own names. */
export type Flags = { readonly [Name in ValueFlag]?: ReturnType<(typeof VALUES)[Name]> } & {
  readonly [Name in (typeof SWITCHES)[number]]?: true;
};

export interface PdaArguments {
  readonly file: string;
  readonly out?: string;
  readonly flags: Flags;
  readonly notes: readonly string[];
}

const isKnown = (flag: string): boolean =>
  Object.hasOwn(VALUES, flag) || SWITCHES.some((known) => known === flag) || HARMLESS.has(flag);

function takeValue(flag: string, rest: string[]): string {
  const value = rest.shift();
  if (value === undefined || isKnown(usualSpelling(value))) throw new InputError(`${flag} needs a value after it.`);
  return value;
}

function readFlag(flag: string, written: string, rest: string[]): unknown {
  if (Object.hasOwn(VALUES, flag)) return VALUES[flag as ValueFlag](takeValue(written, rest), written);
  if (isKnown(flag)) return true;
  throw new InputError(`splitdiv pda has no option ${quoted(written)}. See splitdiv pda --help for those it has.`);
}

/** Reads the words that follow the program's name in a PDA command. */
export function parseArguments(words: readonly string[]): PdaArguments {
  const rest = [...words];
  const files: string[] = [];
  const notes: string[] = [];
  const flags: Record<string, unknown> = {};
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    const flag = usualSpelling(word);
    const reason = HARMLESS.get(flag) ?? HARMLESS.get(`${flag} `);
    if (!word.startsWith('-')) {
      files.push(word);
    } else if (reason) {
      if (!HARMLESS.has(flag)) takeValue(word, rest);
      notes.push(`${word} changes nothing: ${reason}.`);
    } else {
      if (flag in flags) throw new InputError(`${word} is given twice. Give it once.`);
      flags[flag] = readFlag(flag, word, rest);
    }
  }
  if (typeof flags['-t'] === 'string') files.unshift(flags['-t']);
  if (files.length === 0) throw new InputError('Name the tree or split network, as in: splitdiv pda tree.nwk -k 10');
  if (files.length > 2) {
    throw new InputError(
      `${quoted(files[2])} is a third file name. Give the tree and, if you like, the report's name.`,
    );
  }
  return { file: files[0], out: files.at(1), flags, notes };
}
