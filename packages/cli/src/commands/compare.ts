import type { Command } from 'commander';
import type { CompareOptions } from 'splitdiv';
import { ARGUMENT_SPECS, OPTIONS } from 'splitdiv/internal/options';
import { examples } from '../flags/help.js';
import { addOption, addRequestOptions, givenOptions } from '../flags/options.js';
import { present } from './answer.js';

const EXAMPLES = examples(
  'compare unconstrained.json viable.json',
  'compare unconstrained.json viable.json --diet 50% --out sets.csv',
  'compare reserves.txt best.json',
);

const NOTES = `
If either result was made with a food web, that web is read again to tell which taxa would starve.
With an option such as --tree or --diet, both are scored again on the results' data as it changes them.`;

export function registerCompare(program: Command): void {
  const command = program
    .command('compare')
    .description('show what two selections share, and which of their taxa would starve')
    .argument('<first>', 'a saved result, or a list of names')
    .argument('<second>', 'another');
  addOption(command, 'project', ARGUMENT_SPECS.project);
  addRequestOptions(command, (name) => !OPTIONS.get(name)?.solving)
    .addHelpText('before', EXAMPLES)
    .addHelpText('after', NOTES)
    .action(async (first: string, second: string) => {
      const { compare } = await import('splitdiv');
      await present(command, compare({ ...givenOptions(command), first, second } as CompareOptions));
    });
}
