import type { Command } from 'commander';
import { SOLVE_SPECS } from 'splitdiv/internal/options';
import { examples } from '../flags/help.js';
import { addJsonOption, addOption, givenOptions, type Flags } from '../flags/options.js';
import { withControls } from '../terminal/controls.js';
import { exitCodeOf } from '../terminal/exit-codes.js';
import { show } from './answer.js';

const EXAMPLES = examples('pda tree.nwk -k 100', 'pda tree.nwk -ts sets.nex -u budget.txt -pp 0.95');

const NOTES = `
PDA's options (a range is from:to or from:to:step):
  -k N | range       the most diversity in k taxa or areas
  -k% P              k as a percentage of them
  -mk N, -mb B       start a range that ends at k, or at the budget
  -u FILE            a budget and costs
  -b, -bud B | range another budget
  -pp P | range      the least cost for this share, 0 to 1, of the whole tree
  -ts FILE           areas; with none of the above they are scored
  -excl, -endem      add exclusive and endemic diversity to the scores
  -compl A,B         add what each area brings to these
  -bound FILE        borders between areas
  -blm X             the cost of a unit of boundary (default 1)
  -eco FILE          a food web
  -diet D            the percentage of its diet that a predator needs
  -if FILE, -ia FILE taxa, and areas, that must be kept
  -root, -o TAXON    rooted; rooted at a taxon, which is in every set
  -mult              add up the trees of a Newick file, as for NEXUS
  -e FILE            a scale for the splits, and taxon weights
  -all, -lim N       every optimal set; at most N (default 100)
  -min               the least diverse k taxa
  -dd N, -seed S     the diversity of N random sets, in FILE.randompd
  -pre PREFIX        write PREFIX.pda

Other spellings, such as -rooted and -a, also work. Options that choose a method, such as --greedy, change nothing.`;

async function answer(words: string[], _: Flags, command: Command): Promise<void> {
  const { answerPda } = await import('splitdiv/internal/commands');
  const { result, lines } = await withControls((controls) =>
    answerPda(words, { ...givenOptions(command), ...controls }),
  );
  show(command, result, () => lines);
  const statuses = result.results?.map(({ status }) => status);
  process.exitCode = exitCodeOf({ ...result, status: statuses?.includes('unknown') ? 'unknown' : statuses?.[0] });
}

export function registerPda(program: Command): void {
  const command = program
    .command('pda')
    .description("run a command written for PDA, and write PDA's report")
    .usage("FILE [OUT] [PDA's options] [options]")
    .argument('[words...]', 'a tree or split network, a name for the report (default FILE.pda), and the options below')
    .allowUnknownOption();
  for (const name of ['solver', 'solverPath', 'timeLimit'] as const) addOption(command, name, SOLVE_SPECS[name]);
  addJsonOption(command).addHelpText('before', EXAMPLES).addHelpText('after', NOTES).action(answer);
}
