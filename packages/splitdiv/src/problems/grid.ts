import type { Point } from '@splitdiv/core/internal/result';
import { InputError } from '@splitdiv/core/internal/util';
import type { Dataset } from '@splitdiv/readers/internal/datasets';
import { expandRange, isRange, MOST_POINTS } from '../plan/ranges.js';
import type { Range, RangeOptions } from '../options/request.js';
import { POINT_NAMES, resolvePoint, type PointOptions } from '../runs/point.js';

/** A chain is this long at most, and a range is cut into at least this many, where it has the points. */
const LONGEST_CHAIN = 4;
const FEWEST_CHAINS = 8;

export interface Plan {
  /** Slowest first; empty for a single solve. */
  readonly varied: readonly (keyof Point)[];
  readonly points: readonly Point[];
  /**
   * Runs of neighbouring points, by index. Each point starts from the selection before it in its chain and from no
   * other. Chains depend on the request alone, so neither cores, shards nor a restart can change a selection.
   */
  readonly chains: readonly (readonly number[])[];
}

export const variedIn = (options: PointOptions<Range>): (keyof Point)[] =>
  POINT_NAMES.filter((name) => isRange(options[name]));

export function planPoints(dataset: Dataset, options: PointOptions<Range> & RangeOptions): Plan {
  const varied = variedIn(options);
  const axes = POINT_NAMES.flatMap((name) => {
    const range = options[name];
    return range === undefined ? [] : [{ name, values: expandRange(range, `--${name}`) }];
  });
  const count = axes.reduce((product, { values }) => product * values.length, 1);
  if (count > MOST_POINTS) {
    throw new InputError(`These ranges make ${count} points, and the most is ${MOST_POINTS}. Take longer steps.`);
  }
  const points = axes
    .reduce<PointOptions[]>(
      (partial, { name, values }) => partial.flatMap((point) => values.map((value) => ({ ...point, [name]: value }))),
      [{}],
    )
    .map((point) => resolvePoint(dataset, point));
  const steps = axes.find(({ name }) => name === varied[0])?.values.length ?? 1;
  const length = options.nested ? steps : Math.max(1, Math.min(LONGEST_CHAIN, Math.floor(count / FEWEST_CHAINS)));
  const plan = { varied, points, chains: chainsAlongSlowest(count, steps, length) };
  if (options.nested) checkRising(plan);
  return plan;
}

function chainsAlongSlowest(count: number, steps: number, length: number): number[][] {
  const stride = count / steps;
  const chains: number[][] = [];
  for (let first = 0; first < steps; first += length) {
    for (let offset = 0; offset < stride; offset++) {
      chains.push(Array.from({ length: Math.min(length, steps - first) }, (_, at) => (first + at) * stride + offset));
    }
  }
  return chains;
}

function checkRising({ varied: [name], points, chains: [chain] }: Plan): void {
  if (name === 'diet' || name === 'blm') {
    throw new InputError('--nested needs a range of --size, --budget or --target, along which selections can grow.');
  }
  const values = chain.map((index) => points[index][name] ?? 0);
  if (values.some((value, at) => at > 0 && value < values[at - 1])) {
    throw new InputError(`--nested needs the values of --${name} in rising order.`);
  }
}
