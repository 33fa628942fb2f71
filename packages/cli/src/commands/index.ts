import type { Command } from 'commander';
import { registerApp } from './app.js';
import { registerBench } from './bench.js';
import { registerCheck } from './check.js';
import { registerCollect } from './collect.js';
import { registerCompare } from './compare.js';
import { registerPda } from './pda.js';
import { registerRank } from './rank.js';
import { registerReport } from './report.js';
import { registerRun } from './run.js';
import { registerSchema } from './schema.js';
import { registerScore } from './score.js';
import { registerAreas, registerMarxan, registerTaxa } from './select.js';
import { registerSolvers } from './solvers.js';
import { registerSplits } from './splits.js';
import { registerStatus } from './status.js';

/** By name, in the order of the help. Each imports the library inside its action, so that only what runs is loaded. */
export const COMMANDS: Readonly<Record<string, (program: Command) => void>> = {
  taxa: registerTaxa,
  areas: registerAreas,
  marxan: registerMarxan,
  app: registerApp,
  rank: registerRank,
  pda: registerPda,
  score: registerScore,
  compare: registerCompare,
  report: registerReport,
  check: registerCheck,
  splits: registerSplits,
  run: registerRun,
  status: registerStatus,
  collect: registerCollect,
  schema: registerSchema,
  solvers: registerSolvers,
  bench: registerBench,
};
