import { Command, type Help, type Option } from 'commander';
import { addRequestOptions } from './options.js';

/** In the order shown. A command shows those that it has. */
const MAIN_FLAGS =
  '--tree --occurrences --food-web --costs --size --budget --target --diet --include --exclude --time-limit --out --report --json';
const ALSO_MAIN: Readonly<Record<string, string>> = {
  marxan: '--blm --gap --out-dir',
  rank: '--benefit --geometry',
  check: '--geometry --rename --strict',
};
/** A command with no more flags than this shows them all. */
const FEW = 30;

export const examples = (...lines: readonly string[]): string =>
  ['Examples:', ...lines.map((line) => `  splitdiv ${line}`), ''].join('\n');

const visible = (command: Command): Option[] => command.options.filter(({ hidden }) => !hidden);

function mainOptions(command: Command): Option[] {
  const flags = `${MAIN_FLAGS} ${ALSO_MAIN[command.name()] ?? ''}`.split(' ');
  return flags.flatMap((flag) => visible(command).filter(({ long }) => long === flag));
}

/** Leaves all but the main flags to `--help --all`. */
export function shortenHelp(command: Command): void {
  if (visible(command).length <= FEW) return;
  command
    .configureHelp({
      visibleOptions: mainOptions,
      groupItems: (_, shown) => new Map([['Main options:', shown]]),
    } as Partial<Help>)
    .addHelpText('after', () => {
      const rest = visible(command).length - mainOptions(command).length;
      return `\nThe other ${rest} options: splitdiv ${command.name()} --help --all`;
    });
}

/** The flags that the solving commands share, for the program's own help. */
export function sharedFlagsHelp(all: boolean): string {
  const shared = addRequestOptions(new Command(), () => true).helpOption(false);
  const help = shared.createHelp();
  help.prepareContext({ helpWidth: process.stdout.columns });
  const options = all ? [...shared.options] : mainOptions(shared);
  const width = Math.max(...options.map(({ flags }) => flags.length));
  const headingOf = (option: Option): string =>
    (all && option.helpGroupHeading) || `${all ? 'Other' : 'Main'} options:`;
  const lines = [...help.groupItems(options, options, headingOf)].flatMap(([heading, group]) => [
    heading,
    ...group.map(({ flags, description }) => help.formatItem(flags, width, description, help)),
    '',
  ]);
  return lines.join('\n');
}
