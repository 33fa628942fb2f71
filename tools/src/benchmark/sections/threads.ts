import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { distinct, NOTHING, rough, rowWhere, table, timeCell } from '../harness/markdown.js';
import { commandTrial, ROOT, type Case, type CaseTrial, type Context, type Section } from '../harness/section.js';

const SECONDS = 90;
const COUNTS = [1, 2];

const AFRICA = 'areas --tree africa/tree.nwk --occurrences africa/occurrences.csv --costs africa/areas.csv';
const REEF = 'taxa --tree caribbean-reef/tree.nwk --food-web caribbean-reef/foodweb.csv';
const REAL = {
  'reef, 40 taxa at a diet of 50%': `${REEF} --size 40 --diet 50%`,
  'africa, 95% with heavy borders': `${AFRICA} --boundary africa/boundary.csv --target 95% --blm 40`,
  'africa, 90% with heavier borders': `${AFRICA} --boundary africa/boundary.csv --target 90% --blm 100`,
  'mammals, 70 cells': 'areas --tree mammals/tree.nwk --occurrences mammals/occurrences.csv.gz --rooted --size 70',
  'africa, irreplaceability at 99%': `${AFRICA} --target 99% --irreplaceability`,
  'reef, irreplaceability of 25 taxa at a diet of 30%': `${REEF} --size 25 --diet 30% --irreplaceability`,
};

function casesOf({ cases, quick }: Context): Case[] {
  const inFolder = (cwd: string, commands: Readonly<Record<string, string>>): Case[] =>
    Object.entries(commands).map(([name, command]) => ({ name, args: command.split(' '), cwd }));
  const size = quick ? 3 : 24;
  const diets = (quick ? ['30%'] : ['30%', '40%']).map((diet): [string, string] => [
    `simulated reef, ${size} taxa at a diet of ${diet}`,
    `taxa --tree tree.nwk --food-web foodweb.csv --size ${size} --diet ${diet}`,
  ]);
  const simulated = inFolder(join(ROOT, 'test-data/reef'), Object.fromEntries(diets));
  return [...simulated, ...(cases === undefined ? [] : inFolder(join(cases, 'data'), REAL))];
}

/** An analysis spreads its solves by `--jobs`, and a single solve its search by `--threads`. */
function trialOn(count: number, given: Case): CaseTrial {
  const trial = given.args.includes('--irreplaceability')
    ? commandTrial({ ...given, args: [...given.args, '--jobs', `${count}`] }, 'auto', 'full', SECONDS)
    : commandTrial(given, 'auto', 'full', SECONDS, count);
  return { ...trial, solver: `on ${count}` };
}

export const threads: Section = {
  name: 'threads',
  repeats: 3,
  obstacle: () => (availableParallelism() < 2 ? 'this machine has one core' : undefined),
  trials: (context) => casesOf(context).flatMap((given) => COUNTS.map((count) => trialOn(count, given))),
  render: (rows) =>
    table(
      ['case', 'one core, s', 'two cores, s', 'speed-up'],
      distinct(rows, 'problem').map((problem) => {
        const [one, two] = COUNTS.map((count) => rowWhere(rows, { problem, solver: `on ${count}` }));
        return [
          problem,
          timeCell(one),
          timeCell(two),
          one?.solved && two?.solved ? `${rough(one.seconds / two.seconds)}×` : NOTHING,
        ];
      }),
    ),
};
