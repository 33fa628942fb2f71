import type { Point } from '@splitdiv/core/internal/result';
import { InputError } from '@splitdiv/core/internal/util';
import {
  listOf,
  parseAmount,
  parseCount,
  parseNumber,
  parseShare,
  type Amount,
} from '@splitdiv/readers/internal/options';
import type { Range, Request } from '../options/request.js';
import { expandRange, MOST_POINTS, POINT_NAMES, variedIn } from './ranges.js';
import { boundaryUser } from './reading.js';
import { planPressure, planSpan, type Pressure, type Span } from './span.js';

/** A number, or a share of a total that only the data can tell. */
export type Quantity = ReturnType<typeof parseAmount>;

/** `CR`, `EN:50%` or `VU:10`. A group's name may hold a colon, so only the data can tell whether `part` is meant. */
export interface GroupRule {
  readonly text: string;
  readonly part?: { readonly group: string } & ({ readonly count: Quantity } | { readonly fault: string });
}

export interface GoalPlan extends Pick<
  Request,
  'nested' | 'connected' | 'pieces' | 'worstCase' | 'lockIn' | 'lockOut'
> {
  /** The values of each option that was given, slowest first. */
  readonly axes: readonly { readonly name: keyof Point; readonly values: readonly Quantity[] }[];
  /** Those that were given as a range. */
  readonly varied: readonly (keyof Point)[];
  /** Without a size, budget or target, the files must state the goal. */
  readonly isStated: boolean;
  /** A size alone sets no limit on cost. */
  readonly ignoresCost: boolean;
  /** The flag that needs the borders between areas. */
  readonly boundaryUser?: string;
  readonly partnerShare: number;
  readonly groups: readonly GroupRule[];
  readonly pressure?: Pressure;
  readonly span?: Span;
}

const absolute =
  (parse: typeof parseShare) =>
  (amount: Amount, flag: string): Quantity => ({ value: parse(amount, flag), isShare: false, text: String(amount) });

const share = absolute(parseShare);
const PARSERS = { size: parseCount, budget: parseAmount, target: share, diet: share, blm: absolute(parseNumber) };

function valuesOf(name: keyof Point, range: Range): Quantity[] {
  const [, decimals] = /^0,([2-9]|[1-9]\d+)$/.exec(typeof range === 'string' ? range : '') ?? [];
  if (decimals && PARSERS[name] === share) {
    throw new InputError(`--${name} 0,${decimals}: a comma parts the values of a list. Write 0.${decimals}.`);
  }
  return expandRange(range, `--${name}`).map((amount) => PARSERS[name](amount, `--${name}`));
}

function groupRule(text: string): GroupRule {
  const colon = text.lastIndexOf(':');
  if (colon < 0) return { text };
  const group = text.slice(0, colon);
  try {
    return { text, part: { group, count: parseCount(text.slice(colon + 1), '--require-group') } };
  } catch (error) {
    return { text, part: { group, fault: (error as InputError).message } };
  }
}

export function planGoal(request: Request): GoalPlan {
  const { size, budget, target, nested, connected, pieces, worstCase, lockIn, lockOut } = request;
  const axes = POINT_NAMES.flatMap((name) =>
    request[name] === undefined ? [] : { name, values: valuesOf(name, request[name]) },
  );
  const count = axes.reduce((product, { values }) => product * values.length, 1);
  if (count > MOST_POINTS) {
    throw new InputError(`These ranges make ${count} points, and the most is ${MOST_POINTS}. Take longer steps.`);
  }
  return {
    ...{ axes, varied: variedIn(request), nested, connected, pieces, worstCase, lockIn, lockOut },
    isStated: (size ?? budget ?? target) !== undefined,
    ignoresCost: size !== undefined && budget === undefined,
    boundaryUser: boundaryUser(request),
    partnerShare: parseShare(request.partnerShare ?? 0, '--partner-share'),
    groups: listOf(request.requireGroup).map(groupRule),
    pressure: planPressure(request),
    span: planSpan(request),
  };
}
