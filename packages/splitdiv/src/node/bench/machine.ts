import { cpus, totalmem } from 'node:os';
import { counted } from '@splitdiv/core/internal/util';
import { availableCores } from '@splitdiv/solver-adapter';

export interface Machine {
  readonly processor: string;
  /** Those that the process may use. */
  readonly cores: number;
  readonly memoryGigabytes: number;
  readonly system: string;
  readonly node: string;
}

export const thisMachine = (): Machine => ({
  processor: cpus().at(0)?.model.trim() ?? 'unknown processor',
  cores: availableCores(),
  memoryGigabytes: Math.round(totalmem() / 1e9),
  system: `${process.platform} ${process.arch}`,
  node: process.versions.node,
});

export const describeMachine = ({ processor, cores, memoryGigabytes, system, node }: Machine): string =>
  `${processor}, ${counted(cores, 'core')}, ${memoryGigabytes} GB, ${system}, Node ${node}`;
