import { nameKey } from '@splitdiv/core/internal/names';
import { listNames } from '@splitdiv/core/internal/util';
import type { Reading } from '../reading/reading.js';
import { loadNameList } from '../taxa/name-lists.js';
import { Taxa } from '../taxa/taxa.js';

/** The nodes of one file of a food web. */
interface Nodes {
  readonly file: string;
  readonly nodes: readonly string[];
}

/**
 * Reads `freeFood`, before the webs add their taxa. For each file, gives the nodes that are free and the name that
 * each goes by. A tip of the tree stays a taxon, since choosing it adds diversity; any other node becomes none.
 */
export async function readFreeFood(
  webs: readonly Nodes[],
  taxa: Taxa,
  reading: Reading,
): Promise<Map<string, string>[]> {
  const { freeFood } = reading.options;
  if (freeFood === undefined) return webs.map(() => new Map());
  const spellings = new Map<string, string>();
  const firstSpelling = (node: string): string => {
    const name = reading.synonyms.targetOf(node) ?? node;
    const key = nameKey(name);
    return spellings.get(key) ?? (spellings.set(key, name), name);
  };
  const named = webs.map(({ file, nodes }) =>
    taxa
      .peek(nodes, file)
      .map((tip, at) => [nodes[at], tip >= 0 ? taxa.names[tip] : firstSpelling(nodes[at])] as const),
  );
  const choices = new Taxa([...taxa.names, ...spellings.values()], reading);
  const listed = await loadNameList(freeFood, 'freeFood', choices, reading);
  const namesOf = (areTips: boolean): string[] =>
    listed.filter((at) => at < taxa.names.length === areTips).map((at) => choices.names[at]);
  const [tips, others] = [namesOf(true), namesOf(false)];
  taxa.freeFood = others;
  if (others.length > 0) reading.note(`Always there as food, and not among the taxa to choose: ${listNames(others)}.`);
  if (tips.length > 0)
    reading.note(`Always there as food, but adding diversity only when chosen, like any taxon: ${listNames(tips)}.`);
  const free = new Set([...tips, ...others]);
  return named.map((pairs) => new Map(pairs.filter(([, name]) => free.has(name))));
}

/** Dead matter, and the bulk producers that webs lump into one node. */
const AMBIENT =
  /\b(\w*detrit(us|al)|carrion|carcass(es)?|discards?|offal|dung|f(a?)eces|litter|humus|debris|sediments?|dead|organic|[dps]om|[dp]oc|nutrients|seston|biofilm|periphyton|\w*plankton|(micro|macro)?algae|autotrophs?|producers|bacteria)\b/;

/** `nodes` are those that the tree lacks, that something eats and that are not free. */
export function suggestFreeFood(nodes: readonly string[], reading: Reading): void {
  const ambient = nodes.filter((name) => AMBIENT.test(nameKey(name)));
  if (ambient.length === 0) return;
  // Whoever gives a list has thought about it.
  reading[reading.options.freeFood === undefined ? 'warn' : 'note'](
    `These feed a predator only when chosen, and then take a place like any taxon: ${listNames(ambient)}. List what is always there in --free-food.`,
  );
}
