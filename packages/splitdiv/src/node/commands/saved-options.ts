import type { InputRecord, Provenance } from '@splitdiv/core/internal/result';
import { InputError } from '@splitdiv/core/internal/util';
import { flagOf, rivalsOf } from '@splitdiv/readers/internal/options';
import { ANALYSIS_SPECS } from '../../options/analysis-specs.js';
import { applies, OPTIONS } from '../../options/catalogue.js';
import { isSet } from '../../options/check-options.js';
import { namesFiles } from '../../options/spec.js';

/** They belong to one selection, not to the data that both are judged on. */
const PERSONAL = [
  'size',
  'budget',
  'target',
  'include',
  'exclude',
  'includeColumn',
  'excludeColumn',
  'lockCover',
  'lockIn',
  'lockOut',
  'selection',
  ...Object.keys(ANALYSIS_SPECS),
];

/** The saved options that cannot go with one that is given, and those that have no effect without them. */
function displaced(given: object, saved: object): Set<string> {
  const all = { ...saved, ...given };
  const asked = Object.keys(given).filter((name) => isSet(given, name));
  const conflict = (one: string, other: string): boolean => OPTIONS.get(one)?.conflicts?.includes(other) ?? false;
  // No measure takes the place of the alignment that it would have to value.
  const rivals = asked.flatMap((name) => rivalsOf(name, all)).filter((name) => name !== 'alignment');
  const clashes = (name: string): boolean =>
    rivals.includes(name) || asked.some((other) => conflict(name, other) || conflict(other, name));
  const names = Object.keys(saved);
  const dropped = new Set(names.filter(clashes));
  if (dropped.has('smallRange')) dropped.add('largeRange');
  const isIdle = (name: string): boolean =>
    OPTIONS.get(name)?.needs?.every((other) => dropped.has(other) || !isSet(all, other)) ?? false;
  return new Set([...dropped, ...names.filter(isIdle)]);
}

/** The files of a Marxan project have roles of their own. */
const optionOf = ({ role }: InputRecord): string => (OPTIONS.has(role) ? role : 'project');

/** Where the files of an option are now. Each must be what the result was made from. */
async function relocated(
  option: string,
  value: unknown,
  inputs: readonly InputRecord[],
  folders: readonly string[],
): Promise<unknown> {
  const { findInput, valueNow } = await import('../files/find-input.js');
  const found: InputRecord[] = [];
  for (const input of inputs.filter((one) => optionOf(one) === option)) {
    const finding = await findInput(input, folders);
    if ('fault' in finding) throw new InputError(`${finding.fault}. Give it as ${flagOf(option)}.`);
    if (input.role === option) found.push({ ...input, path: finding.path });
  }
  return valueNow(value, found);
}

/** The options with which a saved result's data can be scored again, under those that are `given`. */
export async function savedOptions(
  saved: Provenance<string>,
  given: object,
  folders: readonly string[],
): Promise<object> {
  const options: Record<string, unknown> = {};
  const gone = displaced(given, saved.settings);
  for (const [name, value] of Object.entries(saved.settings)) {
    if (!applies(name, { kind: saved.kind, scoring: true }) || PERSONAL.includes(name) || name in given) continue;
    if (gone.has(name)) continue;
    const spec = OPTIONS.get(name);
    const isFile = spec && namesFiles(spec, value);
    options[name] = isFile ? await relocated(name, value, saved.inputs, folders) : value;
  }
  return { ...options, ...given };
}
