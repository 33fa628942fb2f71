import type { Command } from 'commander';
import { appliesToRanking, RANKING_SPECS } from 'splitdiv/internal/options';
import { examples } from '../flags/help.js';
import { addRequestOptions, givenOptions } from '../flags/options.js';
import { withControls } from '../terminal/controls.js';
import { present } from './answer.js';

const EXAMPLES = examples(
  'rank --tree tree.nwk --occurrences sites.csv --costs costs.csv --out ranks.csv --report ranks.html',
  'rank --tree tree.nwk --occurrences species.tif --benefit power:0.25 --out ranks.tif',
);

const NOTES = `
The order is greedy, so its top areas need not be the best selection. At points along it, a proved bound says how much
any selection of the same cost could keep. For the best selection at one budget, use "splitdiv areas".`;

export function registerRank(program: Command): void {
  const command = program.command('rank').description('order every area, with a bound on the best possible');
  addRequestOptions(command, appliesToRanking)
    .addHelpText('before', EXAMPLES)
    .addHelpText('after', NOTES)
    .action(async () => {
      const { rank } = await import('splitdiv');
      await present(
        command,
        withControls((controls) => rank({ ...givenOptions(command), ...controls })),
      );
    });
  for (const [name, { help }] of Object.entries(RANKING_SPECS)) {
    for (const option of command.options) if (option.attributeName() === name) option.description = help;
  }
}
