import type { Selection } from '../choice/choice.js';
import { markedIn } from '../util/indices.js';
import type { Rule } from './rule.js';

/** The selection leaves out at least `drops` units of `from`, and has at least `adds` that `from` lacks. */
export interface Differs {
  readonly kind: 'differs';
  readonly from: Selection;
  readonly drops: number;
  readonly adds: number;
}

export function differsRule({ from, drops, adds }: Differs): Rule {
  const inside = markedIn(from);
  const outside = markedIn(from.map((chosen) => 1 - chosen));
  return {
    rows: () => [
      { units: inside, coefficients: inside.map(() => -1), atLeast: drops - inside.length },
      ...(adds > 0 ? [{ units: outside, coefficients: outside.map(() => 1), atLeast: adds }] : []),
    ],
    violations(selection) {
      const dropped = inside.filter((unit) => !selection[unit]).length;
      const added = outside.filter((unit) => selection[unit]).length;
      if (dropped >= drops && added >= adds) return [];
      return [
        `It drops ${dropped} units of an earlier selection and adds ${added}, and must drop ${drops} and add ${adds}.`,
      ];
    },
  };
}
