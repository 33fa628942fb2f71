import type { Command } from 'commander';
import type { SplitsOptions } from 'splitdiv';
import { counted, DATA_SPECS, READING_SPECS } from 'splitdiv/internal/options';
import { examples } from '../flags/help.js';
import { addJsonOption, addOption, givenOptions } from '../flags/options.js';
import { show } from './answer.js';

const EXAMPLES = examples('splits --tree posterior.trees --burn-in 25% --out network.nex');

const NOTES = `
Each split is weighted by its mean length over the trees, which must all have the same taxa.`;

export function registerSplits(program: Command): void {
  const command = program.command('splits').description('write a set of trees as a NEXUS split network');
  for (const name of ['tree', 'burnIn', 'unitLengths'] as const) addOption(command, name, DATA_SPECS[name]);
  for (const name of ['rename', 'encoding'] as const) addOption(command, name, READING_SPECS[name]);
  addOption(command, 'out', { type: 'output', help: 'save the network here (default: standard output)' });
  addJsonOption(command)
    .addHelpText('before', EXAMPLES)
    .addHelpText('after', NOTES)
    .action(async () => {
      const options = givenOptions(command) as SplitsOptions;
      const { exportSplits } = await import('splitdiv');
      const network = await exportSplits(options);
      const size = `${counted(network.splitCount, 'split')} on ${counted(network.taxonCount, 'taxon', 'taxa')}`;
      const line = options.out === undefined ? network.nexus.trimEnd() : `Wrote ${size} to ${options.out}.`;
      show(command, network, () => [line]);
    });
}
