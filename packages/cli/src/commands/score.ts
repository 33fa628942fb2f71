import type { Command } from 'commander';
import type { ScoreOptions } from 'splitdiv';
import { applies, ARGUMENT_SPECS, InputError } from 'splitdiv/internal/options';
import { examples } from '../flags/help.js';
import { addOption, addRequestOptions, givenOptions } from '../flags/options.js';
import { withControls } from '../terminal/controls.js';
import { present } from './answer.js';

const EXAMPLES = examples(
  'score reserves.txt --tree tree.nwk --occurrences sites.csv --costs costs.csv',
  'score result.json --tree tree.nwk --food-web web.csv --diet 30%',
);

const NOTES = `
The selection names areas when --occurrences or --project is given, and taxa otherwise.
A goal such as --budget is checked, not solved for.`;

export function registerScore(program: Command): void {
  const command = program
    .command('score')
    .description('give the diversity, cost and viability of a selection')
    .argument('[selection]', ARGUMENT_SPECS.selection.help);
  addOption(command, 'selection', { ...ARGUMENT_SPECS.selection, help: 'the same as the argument' });
  addOption(command, 'project', ARGUMENT_SPECS.project);
  addRequestOptions(command, (name) =>
    (['taxa', 'areas'] as const).some((kind) => applies(name, { kind, scoring: true })),
  )
    .addHelpText('before', EXAMPLES)
    .addHelpText('after', NOTES)
    .action(async (selection?: string) => {
      const options = givenOptions(command);
      if (selection && options.selection) throw new InputError('The selection is given twice. Give it once.');
      const { score } = await import('splitdiv');
      const work = withControls((controls) => score({ selection, ...options, ...controls } as ScoreOptions));
      await present(command, work);
    });
}
