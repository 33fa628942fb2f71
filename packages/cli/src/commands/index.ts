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
import { registerSelecting } from './select.js';
import { registerSolvers } from './solvers.js';
import { registerSplits } from './splits.js';
import { registerStatus } from './status.js';

/** In the order of the help. Each imports the library inside its action, so that only what runs is loaded. */
export const COMMANDS: readonly ((program: Command) => void)[] = [
  registerSelecting,
  registerApp,
  registerRank,
  registerPda,
  registerScore,
  registerCompare,
  registerReport,
  registerCheck,
  registerSplits,
  registerRun,
  registerStatus,
  registerCollect,
  registerSchema,
  registerSolvers,
  registerBench,
];
