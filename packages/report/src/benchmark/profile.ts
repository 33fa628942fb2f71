import * as Plot from '@observablehq/plot';
import { groups, median, min, sort } from 'd3';
import { chart } from '../drawing/chart.js';
import { SERIES } from '../drawing/colours.js';
import type { Figure } from '../drawing/figure.js';
import { lineKey } from '../drawing/legend.js';
import { counted, percentTick, rough } from '../words/numbers.js';

/** One configuration on one problem. Any further field becomes a column of the table. */
export interface BenchmarkRow {
  readonly problem: string;
  readonly configuration: string;
  readonly seconds: number | null;
  readonly solved: boolean;
  readonly [field: string]: string | number | boolean | null | undefined;
}

export interface Profile {
  readonly configuration: string;
  /** For each problem that it solved, its time over the fastest configuration's; rising. */
  readonly ratios: readonly number[];
}

/** A shorter time is counted as this, so that no ratio divides by zero. */
const SHORTEST = 1e-3;
const DASHES = [undefined, '6 3', '2 2'];

/** Repeats count by their median, and as solved only if every one was. */
function timeOf(repeats: readonly BenchmarkRow[]): number | undefined {
  const time = repeats.every(({ solved }) => solved) ? median(repeats, ({ seconds }) => seconds) : undefined;
  return time === undefined ? undefined : Math.max(SHORTEST, time);
}

export function profilesOf(rows: readonly BenchmarkRow[]): Profile[] {
  const times = groups(
    rows,
    (row) => row.configuration,
    (row) => row.problem,
  ).map(([configuration, problems]) => ({
    configuration,
    byProblem: new Map(problems.map(([problem, repeats]) => [problem, timeOf(repeats)])),
  }));
  const fastest = (problem: string): number => min(times, ({ byProblem }) => byProblem.get(problem)) ?? NaN;
  return times.map(({ configuration, byProblem }) => ({
    configuration,
    ratios: sort([...byProblem].flatMap(([problem, time]) => (time === undefined ? [] : time / fastest(problem)))),
  }));
}

export function profileFigure(profiles: readonly Profile[], problemCount: number): Figure {
  const end = 1.5 * Math.max(2, ...profiles.map(({ ratios }) => ratios.at(-1) ?? 1));
  const styled = profiles.map((profile, index) => ({
    ...profile,
    colour: SERIES[index % SERIES.length],
    dashes: DASHES[index % DASHES.length],
  }));
  const steps = ({ ratios }: Profile): number[][] =>
    [1, ...ratios, end].map((limit) => [limit, ratios.filter((ratio) => ratio <= limit).length / problemCount]);
  const rounds = end > 200 ? [1] : [1, 2, 5];
  const ticks = Array.from({ length: 10 }, (_, power) => rounds.map((round) => round * 10 ** power))
    .flat()
    .filter((value) => value <= end);
  return {
    name: 'performance-profile',
    title: 'Performance profile',
    caption: `The share of the ${counted(problemCount, 'problem')} that each configuration solves within a factor of the fastest time on that problem. Higher is better. The left end is how often it is the fastest, and the right end how often it solves the problem at all.`,
    legend: { keys: styled.map(({ configuration, colour, dashes }) => lineKey(configuration, colour, 2.5, dashes)) },
    draw: (width) =>
      chart(width, {
        x: {
          type: 'log',
          domain: [1, end],
          ticks,
          label: 'Time, as a multiple of the fastest',
          tickFormat: (ratio: number) => `${rough(ratio)}×`,
        },
        y: { domain: [0, 1], label: 'Problems solved', tickFormat: percentTick, insetBottom: 4 },
        marks: styled.map((one) =>
          Plot.line(steps(one), {
            curve: 'step-after',
            stroke: one.colour,
            strokeWidth: 2.2,
            strokeDasharray: one.dashes,
            strokeLinecap: 'butt',
            title: () => one.configuration,
          }),
        ),
      }),
  };
}
