import { nameKey } from '@splitdiv/core/internal/names';
import { InputError, listNames, quoted } from '@splitdiv/core/internal/util';
import { headerKey } from '../tables/headers.js';

export interface IdOptions {
  /** The property that names each unit. */
  readonly idProperty?: string;
  /** The areas that the other inputs name. */
  readonly knownNames?: Iterable<string>;
}

type Columns = ReadonlyMap<string, readonly string[]>;

/** Earlier groups win, since `id` is often only a row number. */
const USUAL_HEADERS = [
  /^(pu|planningunit|unit|site|cell|grid|hex)s?(id|code|name)?$|^area(id|code|name)$/,
  /^id$/,
  /^(name|code|label)$/,
];

/** When no property has every known name, a runner-up this close to the best may be the right one. */
const CLOSE_SHARE = 0.9;

/** Chooses the property that names the units. */
export function chooseIdProperty(columns: Columns, { idProperty, knownNames }: IdOptions, file: string): string {
  const fail = (cause: string): never => {
    const choices = columns.size ? `The properties are ${listNames([...columns.keys()])}.` : 'It has no properties.';
    const message = `${cause} Name the property that identifies each unit with --id-property. ${choices}`;
    throw new InputError(message, { file });
  };
  if (idProperty !== undefined) {
    if (columns.has(idProperty)) return idProperty;
    const alike = [...columns.keys()].filter((name) => name.toLowerCase() === idProperty.toLowerCase());
    return alike.length === 1 ? alike[0] : fail(`there is no property "${idProperty}".`);
  }
  const known = [...(knownNames ?? [])];
  const candidates = withoutRowId(known.length > 0 ? bestMatches(columns, known) : usualProperties(columns));
  if (candidates.length === 0) {
    return fail(
      known.length > 0
        ? `no property holds the areas that the other files name (${listNames(known, 3)}).`
        : 'no property is clearly an id.',
    );
  }
  const [first, ...others] = candidates.map((name) => columns.get(name) ?? []);
  const agree = others.every((values) => values.every((value, at) => value === first[at]));
  return agree ? candidates[0] : fail(`the id could be ${candidates.map(quoted).join(' or ')}.`);
}

/** Every GeoPackage numbers its rows as `fid`, which is no rival to a property that is headed as an id. */
function withoutRowId(candidates: string[]): string[] {
  const hasUsual = candidates.some((name) => USUAL_HEADERS.some((pattern) => pattern.test(headerKey(name))));
  return hasUsual ? candidates.filter((name) => name !== 'fid') : candidates;
}

function bestMatches(columns: Columns, knownNames: readonly string[]): string[] {
  const known = new Set(knownNames.map(nameKey));
  const scored = [...columns].map(([name, values]) => ({
    name,
    matches: new Set(values.map(nameKey).filter((key) => known.has(key))).size,
  }));
  const best = scored.reduce((most, { matches }) => Math.max(most, matches), 1);
  const enough = best === known.size ? best : best * CLOSE_SHARE;
  return scored.filter(({ matches }) => matches >= enough).map(({ name }) => name);
}

function usualProperties(columns: Columns): string[] {
  const unrepeated = [...columns].filter(([, values]) => {
    const filled = values.filter((value) => value !== '');
    return filled.length > 0 && new Set(filled).size === filled.length;
  });
  const complete = unrepeated.filter(([, values]) => !values.includes(''));
  // A usual header with a blank is still the likeliest id, and choosing it gets the blank reported.
  for (const pool of [complete, unrepeated]) {
    for (const pattern of USUAL_HEADERS) {
      const found = pool.filter(([name]) => pattern.test(headerKey(name)));
      if (found.length > 0) return found.map(([name]) => name);
    }
  }
  // Measurements such as areas are often unique too, but have fractions.
  return complete.filter(([, values]) => !values.some((value) => /^-?\d*\.\d+$/.test(value))).map(([name]) => name);
}
