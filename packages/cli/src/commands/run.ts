import type { Command } from 'commander';
import { InputError, OPTION_GROUPS } from 'splitdiv/internal/options';
import type { Scenario } from 'splitdiv/internal/studies';
import { withControls } from '../terminal/controls.js';
import { EXIT } from '../terminal/exit-codes.js';
import { examples } from '../flags/help.js';
import { addOption, addRequestOptions } from '../flags/options.js';
import { show } from './answer.js';
import { addSlurmOptions, partFlags, runAndPrint, submitAndTell } from './scenarios.js';

const EXAMPLES = examples(
  'run study.yaml',
  'run study.yaml --out-dir results          (can be resumed)',
  'run study.yaml --out-dir results --slurm --time 2:00:00 --memory 4G',
  'run hard.yaml --out-dir results --slurm --tasks 32    (splits one problem)',
);

const NOTES = `
These options take the place of the scenario's own.`;

async function runOneShard(command: Command, scenario: Scenario, shard: string): Promise<void> {
  const { parseShard, runShard } = await import('splitdiv/internal/studies');
  const done = await withControls((controls) => runShard(scenario, parseShard(shard), controls));
  const state = done.share
    ? `its share of the problem is ${done.share}`
    : `${done.finished} of ${done.points} points are finished`;
  const line = `Shard ${shard}: ${state}.`;
  show(command, { format: 'splitdiv-shard', formatVersion: 1, ...done }, () => [line]);
  process.exitCode = done.finished === done.points && done.share !== 'unfinished' ? EXIT.done : EXIT.unknown;
}

export function registerRun(program: Command): void {
  const command = program.command('run').description('run a scenario file').argument('<scenario>', 'YAML or JSON');
  addOption(command, 'outDir', { type: 'folder', help: "store each finished point and each step's result here" });
  addOption(command, 'jobs', OPTION_GROUPS.Ranges.jobs);
  addOption(command, 'csvGuard', OPTION_GROUPS.Output.csvGuard);
  addOption(command, 'encoding', OPTION_GROUPS['Reading files'].encoding);
  addOption(command, 'shard', { type: 'text', value: 'i/n', help: 'solve only part i of n, for any scheduler' });
  addRequestOptions(command, () => true, ['Solving']);
  addSlurmOptions(command.optionsGroup('Slurm:').option('--slurm', 'submit the unfinished points as a job array'));
  command
    .addHelpText('before', EXAMPLES)
    .addHelpText('after', NOTES)
    .action(async (file: string) => {
      const { slurm, others } = partFlags(command, 'slurm');
      const { shard, ...options } = others;
      if (slurm && shard) throw new InputError('--slurm makes its own shards. Leave out --shard.');
      const { openScenario } = await import('splitdiv/internal/studies');
      const scenario = await openScenario(file, options as object, { solvesHere: !slurm });
      if (slurm) await submitAndTell(command, scenario, slurm);
      else if (typeof shard === 'string') await runOneShard(command, scenario, shard);
      else await runAndPrint(command, scenario);
    });
}
