import { fileURLToPath } from 'node:url';
import { flagOf } from '@splitdiv/readers/internal/options';
import { MODES, patienceFor, solveRun, type Trial } from 'splitdiv/internal/bench';
import type { BenchMode, BenchRow } from 'splitdiv/internal/options';

export const ROOT = fileURLToPath(new URL('../../../../', import.meta.url));
export const COMMAND = [process.execPath, `${ROOT}packages/cli/bin/splitdiv.js`];

export interface Context {
  /** A folder of real cases. Without it the data is simulated. */
  readonly cases?: string;
  /** Tiny inputs, to try the benchmark itself. */
  readonly quick: boolean;
  /** Seconds for the plain model and for PDA. */
  readonly cap: number;
  /** The folder of the `gurobi_cl` that answers PDA with CBC. */
  readonly standIn: string;
  /** An empty folder, removed after the section. */
  readonly scratch: string;
}

/** A command line to time. */
export interface Case {
  readonly name: string;
  readonly args: readonly string[];
  readonly cwd?: string;
  readonly optimum?: number;
  /** A guide to its difficulty: seconds, or text such as ">150". */
  readonly plainModelSeconds?: number | string;
}

export interface CaseTrial extends Trial {
  readonly optimum?: number;
  /** It mostly runs to its limit, so it may share the machine. */
  readonly capped?: boolean;
}

/** One table of the page. */
export interface Section {
  readonly name: string;
  readonly repeats: number;
  /** It simulates its own data, even beside a folder of cases. */
  readonly simulated?: true;
  /** For comparing objectives, where some are rounded. */
  readonly tolerance?: number;
  /** Why it cannot run here. */
  obstacle?(context: Context): string | undefined;
  trials(context: Context): CaseTrial[] | Promise<CaseTrial[]>;
  /** Markdown. Any row may be missing. */
  render(rows: readonly BenchRow[]): string[];
}

/** Times the real command. */
export function commandTrial(given: Case, solver: string, mode: BenchMode, timeLimit: number, threads = 1): CaseTrial {
  const { name, args, cwd, optimum } = given;
  const switches = Object.keys(MODES[mode]).map((option) => flagOf(option).replace('--', '--no-'));
  const solving = ['--solver', solver, '--threads', `${threads}`, '--time-limit', String(timeLimit), ...switches];
  const launch = { command: [...COMMAND, ...args, ...solving, '--json'], cwd, patience: patienceFor(timeLimit) };
  return { problem: name, solver, mode, timeLimit, optimum, run: (signal) => solveRun(launch, signal) };
}
