import type { OptionSpecs } from '../../options/spec.js';

export interface SlurmOptions {
  readonly partition?: string;
  readonly time?: string;
  readonly memory?: string;
  readonly cpus?: number;
  readonly account?: string;
  readonly tasks?: number;
  readonly maxTasks?: number;
  readonly sbatch?: string | readonly string[];
}

export const SLURM_SPECS: OptionSpecs<SlurmOptions> = {
  partition: { type: 'text', value: 'name', help: 'the partition to run in' },
  time: { type: 'text', value: 'limit', help: 'the time for each task, such as 30 (minutes), 2:00:00 or 1-12' },
  memory: { type: 'text', value: 'size', help: 'the memory for each task, such as 4G' },
  cpus: { type: 'count', least: 1, help: 'the CPUs for each task (default: its --threads)' },
  account: { type: 'text', value: 'name', help: 'the account to charge' },
  tasks: { type: 'count', least: 1, help: 'how many tasks; with more than there are points, they split each problem' },
  maxTasks: { type: 'count', least: 1, help: "the most tasks in the array (default: the cluster's limit)" },
  sbatch: { type: 'texts', value: 'option', help: 'any other option of sbatch, as in --sbatch=--qos=long; repeatable' },
};
