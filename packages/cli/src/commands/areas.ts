import type { Command } from 'commander';
import { applies } from 'splitdiv/internal/options';
import { answerRequest } from './answer.js';
import { addRequestOptions } from '../flags/options.js';

const EXAMPLES = `
Examples:
  splitdiv areas --tree tree.nwk --occurrences sites.csv --size 10
  splitdiv areas --tree tree.nwk --occurrences sites.csv --costs costs.csv --target 95% --out chosen.csv
  splitdiv areas --tree tree.nwk --occurrences sites.csv --target 90:99:1% --out curve.csv`;

export function registerAreas(program: Command): void {
  const command = program.command('areas').description('choose the areas that keep the most diversity');
  addRequestOptions(command, (name) => applies(name, { kind: 'areas' }))
    .addHelpText('after', EXAMPLES)
    .action(() => answerRequest(command, { kind: 'areas' }));
}
