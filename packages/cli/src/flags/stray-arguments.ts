import type { Command } from 'commander';
import { counted, InputError, listNames } from 'splitdiv/internal/options';

function advice(command: Command, stray: string): string {
  if (!command.options.some(({ long }) => long === '--tree')) return 'Add --help for the options.';
  return command.registeredArguments.length === 0
    ? `Each file follows its flag, as in --tree ${stray}.`
    : 'Here each file needs its own flag, as in --tree a.nwk --tree b.nwk.';
}

/** Replaces commander's own refusal, which does not say what to do. */
export function refuseStrayArguments(command: Command): void {
  const expected = command.registeredArguments;
  if (expected.some(({ variadic }) => variadic)) return;
  command.allowExcessArguments().hook('preAction', ({ args }) => {
    if (args.length <= expected.length) return;
    const cause = `too many arguments: ${command.name()} takes ${counted(expected.length, 'argument')}, and got ${listNames(args)}.`;
    throw new InputError(`${cause} ${advice(command, args[0])}`);
  });
}
