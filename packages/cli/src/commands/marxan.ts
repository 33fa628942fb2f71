import type { Command } from 'commander';
import { applies, MARXAN_TIME_LIMIT } from 'splitdiv/internal/options';
import { answerRequest } from './answer.js';
import { addRequestOptions } from '../flags/options.js';

const MORE_HELP = `
Minimises cost + BLM × boundary with every feature target met. Without --time-limit it stops after
${MARXAN_TIME_LIMIT} seconds, with the best selection so far and the most by which it can exceed the optimum.

Examples:
  splitdiv marxan input.dat --out-dir output
  splitdiv marxan input.dat --blm 0.5 --gap 1%
  splitdiv marxan input.dat --tree tree.nwk --target 95%`;

export function registerMarxan(program: Command): void {
  const command = program
    .command('marxan')
    .description('solve a Marxan project as it stands')
    .argument('<input.dat>', "the project's parameter file, or its folder");
  addRequestOptions(command, (name) => applies(name, { kind: 'marxan' }))
    .addHelpText('after', MORE_HELP)
    .action((project: string) => answerRequest(command, { kind: 'marxan', project }));
}
