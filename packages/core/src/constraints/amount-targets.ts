import type { Selection } from '../choice/choice.js';
import { easedAmount } from '../choice/rounding.js';
import { ROUNDING } from '../choice/tolerances.js';
import type { Rule } from './rule.js';

/** Each target needs the chosen units to hold at least `amount` of something. */
export interface AmountTargets {
  readonly kind: 'amount-targets';
  readonly targets: readonly {
    /** Names it in messages, such as `feature 12 (heath)`. */
    readonly label: string;
    readonly amount: number;
    /** The units that hold some, once each, and how much. */
    readonly units: Int32Array;
    readonly amounts: Float64Array;
  }[];
}

export function amountTargetsRule({ targets }: AmountTargets): Rule {
  const missed = (selection: Selection, holder: string): string[] =>
    targets.flatMap(({ label, amount, units, amounts }) => {
      let held = 0;
      for (let at = 0; at < units.length; at++) if (selection[units[at]]) held += amounts[at];
      return held >= amount * (1 - ROUNDING) ? [] : [`The target for ${label} is ${amount}, and ${holder} ${held}.`];
    });
  return {
    violations: (selection) => missed(selection, 'the selection holds'),
    explain: (available) => missed(available, 'all the units that are not excluded hold'),
    rows: () =>
      targets.map(({ amount, units, amounts }) => ({
        units,
        coefficients: amounts,
        atLeast: easedAmount(amount, units.length),
      })),
  };
}
