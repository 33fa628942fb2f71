import { Command, CommanderError } from 'commander';
import { InputError, VERSION } from 'splitdiv/internal/options';
import { COMMANDS } from './commands/index.js';
import { EXIT } from './terminal/exit-codes.js';
import { refuseStrayArguments } from './flags/stray-arguments.js';
import { ignoreClosedPipes, printMessage } from './terminal/output.js';

function createProgram(): Command {
  const program = new Command('splitdiv')
    .description('Choose the taxa or areas that keep the most evolutionary diversity, and prove the choice optimal.')
    .version(VERSION)
    .exitOverride()
    .showHelpAfterError('Add --help for the options.');
  for (const register of COMMANDS) register(program);
  program.commands.forEach(refuseStrayArguments);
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
    await createProgram().parseAsync(args, { from: 'user' });
  } catch (error) {
    process.exitCode = exitCodeAfter(error);
  }
}
