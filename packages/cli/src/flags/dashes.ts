import type { Command } from 'commander';
import {
  flagOf,
  InputError,
  isInput,
  isOutputPath,
  listOf,
  namesStandardInput,
  OPTIONS,
} from 'splitdiv/internal/options';

const SCENARIO_ARGUMENTS: readonly unknown[] = ['scenario', 'run'];

/** `-` is standard input, which can be read for one input only, and is no place to write. */
export function checkDashes(command: Command): void {
  command.hook('preAction', () => {
    const readers = command.args.filter(namesStandardInput).map(() => 'an argument');
    if (readers.length > 0 && SCENARIO_ARGUMENTS.includes(command.registeredArguments.at(0)?.name()))
      throw new InputError('A scenario must be a file, since its paths start from its folder.');
    for (const [name, value] of Object.entries(command.opts<Record<string, unknown>>())) {
      const spec = OPTIONS.get(name);
      const uses = listOf(value).flatMap((one) => (namesStandardInput(one) ? flagOf(name) : []));
      if (!spec || uses.length === 0) continue;
      if (isOutputPath(spec)) throw new InputError(`${uses[0]} needs a path. For standard output, use --json.`);
      if (isInput(spec)) readers.push(...uses);
    }
    if (readers.length > 1) {
      throw new InputError(
        `"-" is given for ${readers.join(' and ')}, but standard input holds one file. Name the others.`,
      );
    }
  });
}
