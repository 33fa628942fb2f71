import type { Command } from 'commander';
import type { Request } from 'splitdiv';
import { applies, MARXAN_TIME_LIMIT } from 'splitdiv/internal/options';
import { examples } from '../flags/help.js';
import { addRequestOptions, givenOptions } from '../flags/options.js';
import { withControls } from '../terminal/controls.js';
import { present } from './answer.js';

const TAXA_EXAMPLES = examples(
  'taxa --tree tree.nwk --size 20',
  'taxa --tree tree.nwk --size 10% --food-web web.csv --diet 30%',
  'taxa --tree tree.nwk --size 5:50:5 --out curve.csv',
);

const AREAS_EXAMPLES = examples(
  'areas --tree tree.nwk --occurrences sites.csv --size 10',
  'areas --tree tree.nwk --occurrences sites.csv --costs costs.csv --target 95% --out chosen.csv',
  'areas --tree tree.nwk --occurrences sites.csv --target 90:99:1% --out curve.csv',
);

const MARXAN_EXAMPLES = examples(
  'marxan input.dat --out-dir output',
  'marxan input.dat --blm 0.5 --gap 1%',
  'marxan input.dat --tree tree.nwk --target 95%',
);

const MARXAN_NOTES = `
Minimises cost + BLM × boundary with every feature target met. Without --time-limit it stops after
${MARXAN_TIME_LIMIT} seconds, with the best selection so far and the most by which it can exceed the optimum.`;

function register(command: Command, kind: Request['kind'], help: string): Command {
  return addRequestOptions(command, (name) => applies(name, { kind }))
    .addHelpText('before', help)
    .action(async () => {
      const { run } = await import('splitdiv/internal/run');
      const request = { ...givenOptions(command), kind, project: command.args.at(0) } as Request;
      const work = withControls((controls) => run({ ...request, ...controls }));
      await present(command, work);
    });
}

export function registerTaxa(program: Command): void {
  register(program.command('taxa').description('choose the taxa that keep the most diversity'), 'taxa', TAXA_EXAMPLES);
}

export function registerAreas(program: Command): void {
  register(
    program.command('areas').description('choose the areas that keep the most diversity'),
    'areas',
    AREAS_EXAMPLES,
  );
}

export function registerMarxan(program: Command): void {
  const command = program
    .command('marxan')
    .description('solve a Marxan project as it stands')
    .argument('<input.dat>', "the project's parameter file, or its folder");
  register(command, 'marxan', MARXAN_EXAMPLES).addHelpText('after', MARXAN_NOTES);
}
