import type { InputRecord, Provenance } from '@splitdiv/core/internal/result';
import type { Machine } from './machine.js';
import type { BenchRow } from './rows.js';
import type { BenchSettings } from './settings.js';

export interface BenchResult extends Pick<Provenance<'splitdiv-bench'>, 'format' | 'version' | 'notes' | 'warnings'> {
  readonly formatVersion: 1;
  readonly machine: Machine;
  readonly settings: BenchSettings;
  /** The scenarios and their data. */
  readonly inputs: readonly InputRecord[];
  /** What time and memory mean, in words. */
  readonly method: readonly string[];
  /** Claims that cannot both be true. Each is a fault in splitdiv or in a solver. */
  readonly disagreements: readonly string[];
  /** Runs that crashed or hung. */
  readonly failures: readonly string[];
  readonly interrupted: boolean;
  readonly rows: readonly BenchRow[];
}
