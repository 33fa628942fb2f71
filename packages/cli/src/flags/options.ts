import { Option, type Command } from 'commander';
import { flagOf, InputError, numberIn, OPTION_GROUPS, takesMany, type OptionSpec } from 'splitdiv/internal/options';

const NUMERIC = ['number', 'count', 'amount', 'range'];

/** What commander collects. The library checks it, so a command may cast it to the options it passes on. */
export type Flags = { readonly json?: boolean } & Readonly<Record<string, unknown>>;

function parserOf(name: string, spec: OptionSpec): (text: string, earlier: unknown) => unknown {
  if (takesMany(spec)) return (text, earlier) => (earlier === undefined ? text : [earlier, text].flat());
  return (text, earlier) => {
    if (earlier !== undefined) throw new InputError(`${flagOf(name)} is given twice. Give it once.`);
    return NUMERIC.includes(spec.type) ? (numberIn(text) ?? text) : text;
  };
}

export function addOption(command: Command, name: string, spec: OptionSpec): Option {
  const long = spec.onByDefault ? flagOf(name).replace('--', '--no-') : flagOf(name);
  const word = spec.value ?? (spec.type === 'count' ? 'n' : spec.type === 'folder' ? 'folder' : 'file');
  // A list of values would swallow the command's own argument, so there the flag is repeated.
  const dots = takesMany(spec) && command.registeredArguments.length === 0 ? '...' : '';
  const flags = `${spec.short ? `${spec.short}, ` : ''}${long}${spec.type === 'switch' ? '' : ` <${word}${dots}>`}`;
  const option = new Option(flags, spec.choices ? `${spec.help}: ${spec.choices.join(' or ')}` : spec.help);
  option.variadic = dots !== '';
  if (spec.type !== 'switch') option.argParser(parserOf(name, spec));
  command.addOption(option);
  return option;
}

/**
 * Adds the flags of a request, or of some of its groups. Those that `shown` rejects are left out of the help but still
 * parsed, so that the library can say why they do not apply.
 */
export function addRequestOptions(
  command: Command,
  shown: (name: string) => boolean,
  groups = Object.keys(OPTION_GROUPS) as readonly (keyof typeof OPTION_GROUPS)[],
): Command {
  for (const group of groups) {
    for (const [name, spec] of Object.entries<OptionSpec>(OPTION_GROUPS[group])) {
      addOption(command, name, spec).helpGroup(`${group}:`).hideHelp(!shown(name));
    }
  }
  return addJsonOption(command);
}

export const addJsonOption = (command: Command): Command => command.option('--json', 'print one JSON object');

/** The flags that the user gave, under the library's names, without `--json`. */
export function givenOptions(command: Command): Flags {
  const given = ([name]: [string, unknown]): boolean => name !== 'json' && command.getOptionValueSource(name) === 'cli';
  return Object.fromEntries(Object.entries(command.opts()).filter(given));
}
