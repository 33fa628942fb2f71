import type { Attribute, AttributeType } from '../geometry/geography.js';
import type { Layer } from '../geometry/layer.js';

/** The values that each type can hold. SQLite and dBASE let a column hold others too. */
const FORMS: Partial<Record<AttributeType, RegExp>> = {
  integer: /^-?(0|[1-9]\d{0,17}|[1-8]\d{18})$/,
  real: /^-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?$/,
  boolean: /^(true|false)$/,
  date: /^\d{4}-\d\d-\d\d$/,
};

/** The stated type, or else the narrowest that loses no value. */
function fittingType(stated: AttributeType, values: Attribute['values']): AttributeType {
  const fits = (type: AttributeType): boolean =>
    values.every((value) => value === null || FORMS[type]?.test(value) !== false);
  if (fits(stated)) return stated;
  return stated === 'integer' && fits('real') && !values.some((value) => /^-?\d{16,}$/.test(value ?? ''))
    ? 'real'
    : 'text';
}

/** The layer's attributes by unit, where `groups` lists each unit's features. A value on which those differ is null. */
export function unitAttributes(
  { features, types }: Layer,
  names: Iterable<string>,
  groups: readonly (readonly number[])[],
): Attribute[] {
  return Array.from(names, (name) => {
    const valueOf = (feature: number): string | null =>
      features[feature].verbatim?.get(name) ?? (features[feature].properties.get(name) || null);
    const values = groups.map(([first, ...others]) =>
      others.every((other) => valueOf(other) === valueOf(first)) ? valueOf(first) : null,
    );
    return { name, type: fittingType(types?.get(name) ?? 'text', values), values };
  });
}
