import { nameKey } from '../names/key.js';
import { ottId, withoutMarks } from '../names/scientific-name.js';
import type { Synonyms } from '../names/synonyms.js';
import type { Tree, TreeSet } from './tree.js';

export interface PooledTrees extends TreeSet {
  /** Each spelling that was taken for an earlier one. */
  readonly merged: readonly (readonly [spelling: string, taxon: string])[];
}

/** Numbers the names on the tips, in order of appearance, and drops those that no tree has. */
function poolExactly(sets: readonly TreeSet[]): TreeSet {
  const indices = new Map<string, number>();
  const trees = sets.flatMap(({ taxa, trees }) => {
    const pooled = new Int32Array(taxa.length).fill(-1);
    let unseen = taxa.length;
    for (const { taxon } of trees) {
      for (let node = 0; unseen > 0 && node < taxon.length; node++) {
        const own = taxon[node];
        if (own < 0 || pooled[own] >= 0) continue;
        indices.set(taxa[own], (pooled[own] = indices.get(taxa[own]) ?? indices.size));
        unseen--;
      }
    }
    if (pooled.every((index, own) => index === own)) return trees;
    return trees.map((tree) => ({ ...tree, taxon: tree.taxon.map((own) => (own < 0 ? -1 : pooled[own])) }));
  });
  return { taxa: [...indices.keys()], trees };
}

/** Marks each group of spellings of which one tree has two: they are different taxa. */
function groupsInOneTree(trees: readonly Tree[], group: readonly number[]): Uint8Array {
  const distinct = new Uint8Array(group.length);
  const lastTree = new Int32Array(group.length).fill(-1);
  trees.forEach(({ taxon }, tree) => {
    for (const tip of taxon) {
      if (tip < 0) continue;
      if (lastTree[group[tip]] === tree) distinct[group[tip]] = 1;
      lastTree[group[tip]] = tree;
    }
  });
  return distinct;
}

/** Puts trees on shared taxa. Two spellings of a name are one taxon, unless some tree has both. */
export function poolTrees(sets: readonly TreeSet[], synonyms?: Synonyms): PooledTrees {
  const pooled = poolExactly(sets);
  const { taxa, trees } = pooled;
  if (trees.length === 1) return { ...pooled, merged: [] };
  const firstWithKey = new Map<string, number>();
  const group = taxa.map((name, at) => {
    const key = nameKey(withoutMarks(synonyms?.targetOf(name) ?? synonyms?.targetOf(withoutMarks(name)) ?? name));
    const first = firstWithKey.get(key) ?? at;
    firstWithKey.set(key, first);
    return first;
  });
  if (firstWithKey.size === taxa.length) return { ...pooled, merged: [] };
  const distinct = groupsInOneTree(trees, group);
  const ids = new Map<string, string>();
  taxa.forEach((name, at) => {
    const id = ottId(name);
    if (id === undefined) return;
    // One name under two of Open Tree's ids is a homonym.
    const key = nameKey(withoutMarks(name));
    if ((ids.get(key) ?? id) !== id) distinct[group[at]] = 1;
    ids.set(key, id);
  });
  const names = taxa.map((name, at) => (distinct[group[at]] ? name : taxa[group[at]]));
  const merged = taxa.map((name, at) => [name, names[at]] as const).filter(([name, taxon]) => name !== taxon);
  return { ...poolExactly([{ taxa: names, trees }]), merged };
}
