import { Command, CommanderError } from 'commander';
import { InputError, VERSION } from 'splitdiv/internal/options';
import { COMMANDS } from './commands/index.js';
import { EXIT } from './terminal/exit-codes.js';
import { checkDashes } from './flags/dashes.js';
import { examples, sharedFlagsHelp, shortenHelp } from './flags/help.js';
import { refuseStrayArguments } from './flags/stray-arguments.js';
import { pointAmong } from './print/pointers.js';
import { ignoreClosedPipes, printMessage } from './terminal/output.js';

const EXAMPLES = examples(
  'areas --tree tree.nwk --occurrences sites.csv --size 10',
  'areas --tree tree.nwk --occurrences sites.csv --costs costs.csv --target 95% --out chosen.csv',
  'taxa --tree tree.nwk --size 20 --food-web web.csv',
  'app',
);

const MORE_HELP = `
"splitdiv COMMAND --help" has a command's own examples and main options. Add --all for the rest.
In place of a file, - reads standard input.`;

function createProgram(args: readonly string[]): Command {
  const all = args.includes('--all');
  const program = new Command('splitdiv')
    .description('Choose the taxa or areas that keep the most evolutionary diversity, and prove the choice optimal.')
    .version(VERSION)
    .exitOverride()
    .hook('preAction', (_, { options }) => pointAmong(options.map(({ long }) => long)))
    .showHelpAfterError('Add --help for the options.')
    .configureHelp({ subcommandTerm: (command) => command.name() })
    .addHelpText('before', () => `${EXAMPLES}\n${sharedFlagsHelp(all)}`)
    .addHelpText('after', MORE_HELP);
  // Adding every command's flags would take longer than a small solve.
  for (const register of Object.hasOwn(COMMANDS, args[0]) ? [COMMANDS[args[0]]] : Object.values(COMMANDS))
    register(program);
  for (const command of program.commands) {
    refuseStrayArguments(command);
    checkDashes(command);
    if (!all) shortenHelp(command);
  }
  return program;
}

function exitCodeAfter(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  if (error instanceof InputError) {
    printMessage(`error: ${error.message}`);
    return EXIT.badInput;
  }
  const { message = String(error), stack } = (error ?? {}) as Partial<Error>;
  printMessage(`error: ${process.env.SPLITDIV_DEBUG ? stack : `${message}\nSet SPLITDIV_DEBUG=1 to see where.`}`);
  return EXIT.failed;
}

/** Sets the exit code and lets the process end by itself, because `process.exit` would cut piped output short. */
export async function main(args: readonly string[]): Promise<void> {
  ignoreClosedPipes();
  process.on('uncaughtException', (error) => process.exit(exitCodeAfter(error)));
  try {
    await createProgram(args).parseAsync(args, { from: 'user' });
  } catch (error) {
    process.exitCode = exitCodeAfter(error);
  }
}
