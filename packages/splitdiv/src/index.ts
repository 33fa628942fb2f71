export { listSolvers, type SolverListing } from '@splitdiv/solver-adapter';
export { compare, type CompareOptions } from './analyses/compare.js';
export { bench } from './bench/bench.js';
export type { BenchOptions } from './bench/options.js';
export type { BenchResult } from './bench/result.js';
export { InputError } from '@splitdiv/core/internal/util';
export { checkInputs, type InputCheck } from './runs/check-inputs.js';
export { exportSplits, type SplitsOptions, type SplitsExport } from './runs/export-splits.js';
export { runPda, type PdaOptions } from './pda/run.js';
export { report, type WrittenReport } from './report/saved.js';
export { run, selectAreas, selectTaxa, solveMarxan } from './runs/run.js';
export { score } from './runs/score.js';
export { runScenario } from './scenarios/run-scenario.js';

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
export type { ReportOptions } from './outputs/report.js';
export type { PdaResult } from './pda/result.js';
export type { Options, Range, Request, ScoreOptions } from './request.js';
export type { ScenarioOptions } from './scenarios/open.js';
export type { ScenarioResult, StepResult } from './scenarios/run.js';
export type { Progress } from './solve/options.js';
