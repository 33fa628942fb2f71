import { currentCategory, NameIndex, nameKey, redListCode } from '@splitdiv/core/internal/names';
import { quoted } from '@splitdiv/core/internal/util';
import type { Reading } from '../reading/reading.js';

type Groups = ReadonlyMap<string, readonly number[]>;

const rising = (members: Iterable<number>): number[] => [...new Set(members)].sort((a, b) => a - b);

/** Gathers taxa under the first spelling of each group. A Red List category and its code are one group. */
export function gatherGroups(
  rows: readonly (readonly [group: string, taxon: number])[],
  file: string,
  reading: Reading,
): Groups {
  const groups = new Map<string, { name: string; members: number[] }>();
  const notes = new Set<string>();
  for (const [name, taxon] of rows) {
    const code = redListCode(name);
    const key = code ?? nameKey(name);
    const group = groups.get(key) ?? { name, members: [] };
    groups.set(key, group);
    group.members.push(taxon);
    if (code && nameKey(name) !== nameKey(group.name)) notes.add(`${quoted(name)} is read as ${quoted(group.name)}`);
    if (code && currentCategory(code) !== code)
      notes.add(`--require-group ${currentCategory(code)} takes in ${quoted(group.name)}`);
  }
  if (notes.size > 0) reading.note(`${file}: ${[...notes].join('; ')}.`);
  return new Map([...groups.values()].map(({ name, members }) => [name, rising(members)]));
}

/** The group that a user names. A Red List category takes in its tags and its older form. */
export function findGroup(wanted: string, groups: Groups): { name: string; taxa: readonly number[] } | undefined {
  const names = [...groups.keys()];
  const code = redListCode(wanted);
  const within = (category: string): string[] =>
    names.filter((name) => {
      const own = redListCode(name);
      return own !== undefined && (own === category || currentCategory(own) === category);
    });
  let found = code ? within(code) : [];
  if (code?.startsWith('LR') && found.length === 0) found = within(currentCategory(code));
  if (!code) {
    const at = new NameIndex(names).find(wanted);
    found = at < 0 ? [] : [names[at]];
  }
  if (found.length === 0) return undefined;
  return { name: found.join(' and '), taxa: rising(found.flatMap((name) => groups.get(name) ?? [])) };
}
