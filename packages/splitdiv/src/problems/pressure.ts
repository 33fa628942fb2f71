import { NameIndex, nameKey } from '@splitdiv/core/internal/names';
import { InputError, listNames, quoted, sumOf } from '@splitdiv/core/internal/util';
import { isMissing, truthOf, type Dataset } from '@splitdiv/readers/internal/datasets';
import { numberIn } from '@splitdiv/readers/internal/options';
import type { Pressure } from '../plan/span.js';

const valueOf = (cell: string): string | number => numberIn(cell) ?? nameKey(cell);

/** 1 or 0 for a cell that is ticked or not, and undefined for any other. */
function tickOf(cell: string): number | undefined {
  const number = numberIn(cell);
  return number === 0 || number === 1 ? number : isMissing(cell) ? 0 : truthOf(cell);
}

/** Marks the areas that `column` or `column=value` names. */
export function pressureGroup({ unitColumns }: Dataset, pressure: string): Uint8Array {
  const headers = new NameIndex(unitColumns.keys());
  const sign = headers.has(pressure) ? -1 : pressure.indexOf('=');
  const column = sign < 0 ? pressure : pressure.slice(0, sign);
  const cells = unitColumns.get(headers.names[headers.find(column)]);
  if (!cells) {
    const known =
      unitColumns.size > 0 ? `The areas have ${listNames(headers.names)}.` : 'Give it in --costs or --area-table.';
    throw new InputError(`--pressure: there is no column ${quoted(column)}. ${known}`);
  }
  const wanted = valueOf(pressure.slice(sign + 1));
  const marks = cells.map((cell) => (sign < 0 ? tickOf(cell) : Number(valueOf(cell) === wanted)));
  const values = `The column ${quoted(column)} holds ${listNames([...new Set(cells)], 8)}`;
  if (marks.includes(undefined)) {
    throw new InputError(`--pressure: ${values}, not yes or no. Name the group's value: --pressure ${column}=VALUE.`);
  }
  if (!marks.includes(1)) throw new InputError(`--pressure ${pressure} names no area. ${values}.`);
  return Uint8Array.from(marks, Number);
}

/** The data with the costs of a group of areas multiplied by `ratio`. */
export function underPressure(dataset: Dataset, group: Uint8Array, ratio: number): Dataset {
  const costs = dataset.costs.map((cost, unit) => (group[unit] ? cost * ratio : cost));
  if (costs.includes(Infinity)) throw new InputError(`--ratio ${ratio} makes costs too large to add up. Lower it.`);
  return { ...dataset, costs };
}

/** Checks that the group exists, and applies a ratio that has one value. */
export function withPressure(dataset: Dataset, pressure: Pressure | undefined, ignoresCost = false): Dataset {
  const group = pressure && pressureGroup(dataset, pressure.group);
  if (!group || !pressure.ratio) return dataset;
  const note = `The costs of the ${sumOf(group)} areas of ${pressure.group} are multiplied by ${pressure.ratio.text}.`;
  const idle = '--size sets no limit on cost, so --ratio changes the reported cost but not the selection.';
  const warnings = [...dataset.warnings, ...(ignoresCost ? [idle] : [])];
  return { ...underPressure(dataset, group, pressure.ratio.value), notes: [...dataset.notes, note], warnings };
}
