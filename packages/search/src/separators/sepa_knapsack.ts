import type { UnitRow } from '@splitdiv/core/internal/problem';
import { isFractional, LEAST_VIOLATION, WHOLE } from '../loop/levels.js';
import type { Remainder } from '../remainder/remainder.js';

/** The shortfall is taken as this much smaller, so that rounding cannot ask for a unit too many. */
const SAFETY = 1e-9;

export function* separateKnapsacks({ demands }: Remainder, level: Float64Array): Iterable<UnitRow> {
  for (const demand of demands) {
    const cut = demand.isCut ? undefined : knapsackCut(demand, level);
    if (cut) yield cut;
  }
}

/**
 * The most violated of some rows that follow from a demand, if any is clearly violated.
 *
 * Take some of the demand's helpful units as chosen: that only makes it easier to meet, so what is left must hold too.
 * There no unit can help by more than the remaining shortfall, and units come whole, so a need for 1.6 of them is a
 * need for 2 (mixed-integer rounding). A diet row so becomes "given these prey, it needs two of the others".
 */
function knapsackCut(row: UnitRow, levels: Float64Array): UnitRow | undefined {
  const { units, coefficients } = row;
  let shortfall = row.atLeast;
  let hasFraction = false;
  const helping: number[] = [];
  for (let at = 0; at < units.length; at++) {
    const level = levels[units[at]];
    if (coefficients[at] < 0) shortfall -= coefficients[at];
    if (coefficients[at] < 0 ? level < 1 - WHOLE : level > WHOLE) helping.push(at);
    hasFraction ||= isFractional(level);
  }
  if (!hasFraction) return undefined;
  const help = (at: number): number => (coefficients[at] > 0 ? levels[units[at]] : 1 - levels[units[at]]);
  const rank = (at: number): number => (coefficients[at] > 0 ? Math.round(help(at) / WHOLE) : -1);
  helping.sort((a, b) => rank(b) - rank(a) || coefficients[a] - coefficients[b]);

  const margin = SAFETY * shortfall;
  let best: { given: number; rounding: (amount: number) => number } | undefined;
  let worst = LEAST_VIOLATION;
  for (let given = 0; given < helping.length && shortfall > 1e3 * margin; shortfall -= coefficients[helping[given++]]) {
    const next = coefficients[helping[given]];
    for (const step of next > 0 && next < shortfall ? [shortfall, next] : [shortfall]) {
      const rounding = roundingOf(shortfall - margin, step);
      let missing = 1;
      for (let at = given; at < helping.length && missing > worst; at++)
        missing -= rounding(Math.abs(coefficients[helping[at]])) * help(helping[at]);
      if (missing > worst) [worst, best] = [missing, { given, rounding }];
    }
    if (next < 0) break;
  }
  return best && roundedRow(row, new Set(helping.slice(0, best.given)), best.rounding);
}

/** What an amount counts for, out of 1, once a shortfall is rounded up to whole steps. */
function roundingOf(shortfall: number, step: number): (amount: number) => number {
  const needed = Math.ceil(shortfall / step);
  const lastPart = shortfall / step - (needed - 1);
  return (amount) => {
    const whole = Math.floor(amount / step);
    return Math.min(needed, whole + Math.min(1, (amount / step - whole) / lastPart)) / needed;
  };
}

function roundedRow(row: UnitRow, given: ReadonlySet<number>, rounding: (amount: number) => number): UnitRow {
  const units: number[] = [];
  const coefficients: number[] = [];
  let atLeast = 1 - 1e-12;
  for (let at = 0; at < row.units.length; at++) {
    if (given.has(at)) continue;
    const coefficient = Math.sign(row.coefficients[at]) * rounding(Math.abs(row.coefficients[at]));
    units.push(row.units[at]);
    coefficients.push(coefficient);
    atLeast += Math.min(0, coefficient);
  }
  return { units, coefficients, atLeast };
}
