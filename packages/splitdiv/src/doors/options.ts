export { counted, InputError, listNames } from '@splitdiv/core/internal/util';
export { flagOf, listOf, MARXAN_TIME_LIMIT, numberIn } from '@splitdiv/readers/internal/options';
export { BENCH_SPECS } from '../node/bench/options.js';
export {
  configurationOf,
  failuresIn,
  progressText,
  type BenchMode,
  type BenchRow,
  type BenchRun,
  type RowKey,
} from '../node/bench/rows.js';
export { SLURM_SPECS, type SlurmOptions } from '../node/cluster/slurm-options.js';
export { areComparable, SIDES } from '../analyses/comparison.js';
export { documentText } from '../documents/json.js';
export { widestPoint, type StoredDocument } from '@splitdiv/core/internal/result';
export { VERSION } from '../documents/version.js';
export { namesStandardInput } from '../node/files/standard-input.js';
export { UnsavedResultError } from '../node/outputs/unsaved.js';
export { applies, ARGUMENT_SPECS, OPTION_GROUPS, OPTIONS } from '../options/catalogue.js';
export { DATA_SPECS, READING_SPECS } from '../options/input-specs.js';
export { appliesToRanking, RANKING_SPECS } from '../options/ranking.js';
export { SOLVE_SPECS } from '../options/solve-specs.js';
export { isInput, isOutputPath, takesMany, type OptionSpec } from '../options/spec.js';
export { READING, type Controls } from '../options/solve-options.js';
