import { InputError } from '@splitdiv/core/internal/util';
import { flagOf } from '@splitdiv/readers/internal/options';
import { distance } from 'fastest-levenshtein';
import { applies, OPTIONS, type Task } from './catalogue.js';
import { checkValue } from './check-values.js';
import type { OptionSpec } from './spec.js';

type Given = Readonly<Record<string, unknown>>;

/** Options that only a program can give. */
const CALLBACKS: Readonly<Record<string, readonly [(value: unknown) => boolean, string]>> = {
  signal: [(value) => value instanceof AbortSignal, 'an AbortSignal'],
  onProgress: [(value) => typeof value === 'function', 'a function'],
};

export function unknownOption(name: string, known: readonly string[]): string {
  const plain = (text: string): string => text.toLowerCase().replace(/[-_]/g, '');
  const [[nearest, away]] = known
    .map((other) => [other, distance(plain(name), plain(other))] as const)
    .sort((a, b) => a[1] - b[1]);
  return `There is no option "${name}".${away <= Math.max(2, name.length / 2) ? ` Did you mean "${nearest}"?` : ''}`;
}

export function checkIsObject(options: unknown): asserts options is object {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw new InputError('The options must be an object, such as { tree: "tree.nwk", size: 10 }.');
  }
}

/** For a function with a few options of its own: each must have one of `specs` and fit it, or be among `others`. */
export function checkAmong(options: object, specs: Readonly<Record<string, OptionSpec>>, others: string[] = []): void {
  checkIsObject(options);
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || others.includes(name)) continue;
    if (!Object.hasOwn(specs, name)) throw new InputError(unknownOption(name, [...Object.keys(specs), ...others]));
    checkValue(name, value, specs[name]);
  }
}

export function checkHasNoKind(options: object): void {
  checkIsObject(options);
  if ('kind' in options) throw new InputError('"kind" is an option of run() only. Leave it out.');
}

/** Whether an option asks for anything: `rooted: false` does not. */
export function isSet(options: object, name: string): boolean {
  const value = (options as Given)[name];
  return value !== undefined && value !== (OPTIONS.get(name)?.onByDefault ?? false);
}

/** Refuses an option that is unknown, has the wrong shape, would have no effect or conflicts with another. */
export function checkOptions(options: object, task: Task): void {
  const given = options as Given;
  const names = Object.keys(given).filter((name) => given[name] !== undefined);
  for (const name of names) {
    const spec = OPTIONS.get(name);
    if (spec) checkValue(name, given[name], spec);
    else checkCallback(name, given[name]);
  }
  const specs = [...OPTIONS].filter(([name]) => isSet(given, name));
  for (const [name, spec] of specs) checkApplies(name, spec, task);
  for (const [name, spec] of specs) checkCompany(name, spec, given, task);
}

function checkCallback(name: string, value: unknown): void {
  if (!Object.hasOwn(CALLBACKS, name)) {
    throw new InputError(unknownOption(name, [...OPTIONS.keys(), ...Object.keys(CALLBACKS)]));
  }
  const [test, expected] = CALLBACKS[name];
  if (!test(value)) throw new InputError(`${name} must be ${expected}.`);
}

function checkApplies(name: string, { kinds, solving }: OptionSpec, task: Task): void {
  if (applies(name, task)) return;
  const flag = flagOf(name);
  if (task.scoring && solving) throw new InputError(`${flag} does not apply to score, which solves nothing.`);
  const where = kinds?.join(' and ') ?? 'score';
  throw new InputError(`${flag} does not apply to ${task.kind}; it is for ${where}. Leave it out.`);
}

function checkCompany(name: string, { needs, conflicts }: OptionSpec, given: Given, task: Task): void {
  if (needs && !needs.some((other) => isSet(given, other))) {
    const wanted = needs.filter((other) => applies(other, task)).map(flagOf);
    throw new InputError(`${flagOf(name)} has no effect without ${wanted.join(' or ')}. Add that, or leave it out.`);
  }
  const rival = conflicts?.find((other) => isSet(given, other));
  if (rival) throw new InputError(`${flagOf(name)} and ${flagOf(rival)} cannot go together. Leave one out.`);
}
