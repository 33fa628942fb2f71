import type { Command } from 'commander';
import { applies } from 'splitdiv/internal/options';
import { answerRequest } from './answer.js';
import { addRequestOptions } from '../flags/options.js';

const EXAMPLES = `
Examples:
  splitdiv taxa --tree tree.nwk --size 20
  splitdiv taxa --tree tree.nwk --size 10% --food-web web.csv --diet 30%
  splitdiv taxa --tree tree.nwk --size 5:50:5 --out curve.csv`;

export function registerTaxa(program: Command): void {
  const command = program.command('taxa').description('choose the taxa that keep the most diversity');
  addRequestOptions(command, (name) => applies(name, { kind: 'taxa' }))
    .addHelpText('after', EXAMPLES)
    .action(() => answerRequest(command, { kind: 'taxa' }));
}
