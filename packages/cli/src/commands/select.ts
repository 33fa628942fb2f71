import type { Command } from 'commander';
import type { Request } from 'splitdiv';
import { applies, MARXAN_TIME_LIMIT } from 'splitdiv/internal/options';
import { addRequestOptions, givenOptions } from '../flags/options.js';
import { withControls } from '../terminal/controls.js';
import { present } from './answer.js';

const TAXA_HELP = `
Examples:
  splitdiv taxa --tree tree.nwk --size 20
  splitdiv taxa --tree tree.nwk --size 10% --food-web web.csv --diet 30%
  splitdiv taxa --tree tree.nwk --size 5:50:5 --out curve.csv`;

const AREAS_HELP = `
Examples:
  splitdiv areas --tree tree.nwk --occurrences sites.csv --size 10
  splitdiv areas --tree tree.nwk --occurrences sites.csv --costs costs.csv --target 95% --out chosen.csv
  splitdiv areas --tree tree.nwk --occurrences sites.csv --target 90:99:1% --out curve.csv`;

const MARXAN_HELP = `
Minimises cost + BLM × boundary with every feature target met. Without --time-limit it stops after
${MARXAN_TIME_LIMIT} seconds, with the best selection so far and the most by which it can exceed the optimum.

Examples:
  splitdiv marxan input.dat --out-dir output
  splitdiv marxan input.dat --blm 0.5 --gap 1%
  splitdiv marxan input.dat --tree tree.nwk --target 95%`;

function register(command: Command, kind: Request['kind'], help: string): void {
  addRequestOptions(command, (name) => applies(name, { kind }))
    .addHelpText('after', help)
    .action(async () => {
      const { run } = await import('splitdiv/internal/run');
      const request = { ...givenOptions(command), kind, project: command.args.at(0) } as Request;
      const work = withControls((controls) => run({ ...request, ...controls }));
      await present(command, work);
    });
}

/** One command for each kind of request. */
export function registerSelecting(program: Command): void {
  register(program.command('taxa').description('choose the taxa that keep the most diversity'), 'taxa', TAXA_HELP);
  register(program.command('areas').description('choose the areas that keep the most diversity'), 'areas', AREAS_HELP);
  const marxan = program.command('marxan').description('solve a Marxan project as it stands');
  register(marxan.argument('<input.dat>', "the project's parameter file, or its folder"), 'marxan', MARXAN_HELP);
}
