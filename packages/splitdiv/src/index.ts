export { listSolvers, type SolverListing } from '@splitdiv/solver-adapter';
export { compare, type CompareOptions } from './node/commands/compare.js';
export type { BenchOptions } from './node/bench/options.js';
export type { BenchResult } from './node/bench/result.js';
export { InputError } from '@splitdiv/core/internal/util';
export { checkInputs, type InputCheck } from './node/commands/check-inputs.js';
export { exportSplits, type SplitsOptions, type SplitsExport } from './node/commands/export-splits.js';
export type { PdaOptions } from './node/pda/run.js';
export { report, type WrittenReport } from './node/report/saved.js';
export { run, selectAreas, selectTaxa, solveMarxan } from './node/commands/run.js';
export { score } from './node/commands/score.js';
export { bench, runPda, runScenario } from './node/on-demand.js';

export type { UnitAnalyses } from '@splitdiv/core/internal/result';
export type { Comparison, ParametricResult, RangeResult, ResultDocument } from '@splitdiv/core/internal/result';
export type {
  DietKept,
  FeatureHeld,
  Point,
  Result,
  Score,
  SelectionFacts,
  Solution,
  Status,
} from '@splitdiv/core/internal/result';
export type { Amount, InputOptions, NameSource, Source, TableSource } from '@splitdiv/readers/internal/options';
export type { PdaResult } from './node/pda/command/result.js';
export type { Options, Range, ReportOptions, Request, ScoreOptions } from './options/request.js';
export type { ScenarioOptions } from './node/scenarios/open.js';
export type { ScenarioResult, StepResult } from './node/scenarios/run.js';
export type { Progress } from './options/solve-options.js';
