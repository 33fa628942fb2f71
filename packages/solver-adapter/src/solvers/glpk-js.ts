import type { Adapter } from '../contract/adapter.js';
import { inWorkers } from '../hosts/worker.js';
import { GLPK_PRUNING_TOLERANCE } from './glpk-log.js';

export const glpkJs: Adapter = {
  name: 'glpk.js',
  family: 'glpk',
  description: 'GLPK in WebAssembly',
  abilities: { start: false, threads: false, deterministic: true },
  pruningTolerance: GLPK_PRUNING_TOLERANCE,
  // Its presolver always rescales, and a wider row would make it scale small weights out of sight.
  rowStyle: { size: 1, spread: 1e4 },
  locate: inWorkers('glpk.js', new URL('./glpk-js-worker.js', import.meta.url)),
};
