import { InputError } from '../util/errors.js';
import { LARGEST } from '../util/digits.js';
import { listNames, quoted } from '../util/words.js';

/** Reads a value from a caller whom no compiler checks. `path` names it in errors. */
export type Check<Value> = (value: unknown, path: string) => Value;

function test<Value>(wanted: string, passes: (value: unknown) => boolean): Check<Value> {
  return (value, path) => {
    if (passes(value)) return value as Value;
    const kind = Object(value) === value ? Object.prototype.toString.call(value).slice(8, -1) : undefined;
    const given = kind ? `this ${kind}` : typeof value === 'string' ? quoted(value) : String(value);
    throw new InputError(`${path} must be ${wanted}, not ${given}.`);
  };
}

const within = (value: unknown, most: number): boolean => typeof value === 'number' && value >= 0 && value <= most;

export const text = test<string>('text', (value) => typeof value === 'string');
export const flag = test<boolean>('true or false', (value) => typeof value === 'boolean');
export const amount = test<number>(`a number from 0 to ${LARGEST}`, (value) => within(value, LARGEST));
export const weight = test<number>(`above 0 and at most ${LARGEST}`, (value) => value !== 0 && within(value, LARGEST));
export const share = test<number>('a share from 0 to 1', (value) => within(value, 1));
export const count = test<number>('a whole number from 1 up', (value) => Number.isInteger(value) && Number(value) > 0);
const array = test<unknown[]>('an array', Array.isArray);
/** A `Map` has no fields, and would pass for an empty table. */
const object = test<object>('a plain object', (value) => Object.prototype.toString.call(value) === '[object Object]');

export function listOf<Value>(check: Check<Value>): Check<Value[]> {
  return (value, path) => Array.from(array(value, path), (item, at) => check(item, `${path}[${at}]`));
}

/** An object whose keys are names, as pairs. */
export function tableOf<Key, Value>(checkKey: Check<Key>, check: Check<Value>): Check<(readonly [Key, Value])[]> {
  return (value, path) =>
    Object.entries(object(value, path)).map(([key, item]) => [checkKey(key, path), check(item, `${path}.${key}`)]);
}

/** Checks one field of an object, if it is set. */
export type Fields<Name> = <Value>(name: Name, check: Check<Value>) => Value | undefined;

/** Refuses unknown fields. */
export function fieldsOf<Name extends string>(value: unknown, path: string, known: readonly Name[]): Fields<Name> {
  const unknown = Object.keys(object(value, path)).filter((name) => !known.includes(name as Name));
  if (unknown.length > 0) {
    throw new InputError(`${path} has no field ${listNames(unknown)}. Its fields are ${known.join(', ')}.`);
  }
  return (name, check) => {
    const field = (value as Record<Name, unknown>)[name];
    return field === undefined ? undefined : check(field, `${path}.${name}`);
  };
}

/** Turns a name into its place among `names`. */
export function indexIn(names: readonly string[], what: string, advice = 'Check its spelling.'): Check<number> {
  const indices = new Map(names.map((name, index) => [name, index]));
  return (name, path) => {
    const index = indices.get(text(name, path));
    if (index !== undefined) return index;
    throw new InputError(`${path}: there is no ${what} named ${quoted(name as string)}. ${advice}`);
  };
}

/** A list in which a repeat could only be a slip. */
export function setOf<Value>(check: Check<Value>): Check<Value[]> {
  return (value, path) => {
    const [items, seen] = [listOf(check)(value, path), new Set<Value>()];
    const repeat = items.findIndex((item) => seen.size === seen.add(item).size);
    if (repeat < 0) return items;
    throw new InputError(`${path} lists ${quoted(String(array(value, path)[repeat]))} twice. Remove one.`);
  };
}

/** Names with a number each, or a list of names that have 1 each. */
export function amountsOf(index: Check<number>, check: Check<number>): Check<(readonly [number, number])[]> {
  return (value, path) =>
    Array.isArray(value) ? setOf(index)(value, path).map((at) => [at, 1]) : tableOf(index, check)(value, path);
}

/** A table as an array over `length` names, with `fallback` for those that it lacks. */
export function columnOf(
  index: Check<number>,
  check: Check<number>,
  length: number,
  fallback = 0,
): Check<Float64Array> {
  return (value, path) => {
    const column = new Float64Array(length).fill(fallback);
    for (const [at, entry] of tableOf(index, check)(value, path)) column[at] = entry;
    return column;
  };
}
