import { OPTION_GROUPS } from '../../options/catalogue.js';
import type { OptionSpecs } from '../../options/spec.js';
import type { CsvOptions } from '../../outputs/csv.js';
import type { BenchMode, BenchRow } from './rows.js';

export interface BenchOptions extends CsvOptions {
  /** Scenario files whose steps are the problems. Default: a built-in suite on simulated data. */
  readonly scenario?: string | readonly string[];
  /** Default: each available solver but `race`. */
  readonly solver?: string | readonly string[];
  /** Default: all three. */
  readonly mode?: BenchMode | readonly BenchMode[];
  readonly repeats?: number;
  /** Seconds for each run. */
  readonly timeLimit?: number;
  readonly threads?: number;
  /** How many runs at once. */
  readonly jobs?: number;
  /** Of the built-in suite. */
  readonly seed?: number;
  /** JSON or CSV, by extension. */
  readonly out?: string | readonly string[];
  /** An HTML page with a performance profile. */
  readonly report?: string;
  /** Aborting keeps the runs that have ended. */
  readonly signal?: AbortSignal;
  readonly onRow?: (row: BenchRow, rowCount: number) => void;
}

export const BENCH_DEFAULTS = { repeats: 3, timeLimit: 20, threads: 1, jobs: 1, seed: 1 } as const;

const { repeats, timeLimit, threads, jobs, seed } = BENCH_DEFAULTS;

export const BENCH_SPECS: OptionSpecs<Omit<BenchOptions, 'scenario' | 'signal' | 'onRow'>> = {
  solver: { type: 'texts', value: 'names', help: 'solvers, parted by commas (default: each available one but race)' },
  mode: { type: 'texts', value: 'names', help: 'any of full, presolve and plain (default: all three)' },
  repeats: { type: 'count', least: 1, help: `runs to take the median of (default: ${repeats})` },
  timeLimit: { type: 'number', value: 'seconds', help: `the limit for each run (default: ${timeLimit})` },
  threads: { type: 'count', least: 1, help: `threads for each run (default: ${threads})` },
  jobs: { type: 'count', least: 1, help: `runs at once, which slow each other (default: ${jobs})` },
  seed: { type: 'count', help: `the seed of the built-in suite (default: ${seed})` },
  out: { type: 'outputs', help: 'save the rows as .csv or .json' },
  report: { type: 'output', help: 'write an HTML report with a performance profile' },
  csvGuard: OPTION_GROUPS.Output.csvGuard,
};
