import { InputError, quoted, type Place } from '@splitdiv/core/internal/util';
import type { Choices } from '../dataset/dataset.js';
import { isMissing } from '../tables/numbers.js';

/** Marxan's ids are numbers, so `7`, `007`, `7.0` and R's `1e+05` for 100000 name the same thing. */
export function idKey(id: string): string {
  const value = id.length < 40 && /^[-+]?\d+([.,]0*|(\.\d+)?e\+?\d+)?$/i.test(id) ? Number(id.replace(',', '.')) : NaN;
  return Number.isSafeInteger(value) ? String(value) : id;
}

/** The ids of the planning units or of the features, spelt as in their own table. */
export class Ids implements Choices {
  readonly names: string[] = [];
  private readonly indices = new Map<string, number>();

  constructor(private readonly what: string) {}

  add(id: string, place: Place): void {
    if (isMissing(id)) throw new InputError(`this ${this.what} has no id. Fill it in, or remove the row.`, place);
    if (/^(grand )?(total|sum)s?:?$/i.test(id)) {
      throw new InputError(`${quoted(id)} looks like a row of totals, not a ${this.what}. Remove the row.`, place);
    }
    if (this.has(id)) throw new InputError(`the ${this.what} ${quoted(id)} is listed twice. Keep one row.`, place);
    this.indices.set(idKey(id), this.names.push(id) - 1);
  }

  find(id: string): number {
    return this.indices.get(id) ?? this.indices.get(idKey(id)) ?? -1;
  }

  has(id: string): boolean {
    return this.find(id) >= 0;
  }
}
