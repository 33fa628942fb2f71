import { basename, dirname, resolve } from 'pathe';
import type { Files } from './files.js';

/** The one spelling of a path among files that are on no disk. */
export const keyOf = (name: string): string => resolve('/', name);

/** The folders that such paths imply. */
export function listingOf(keys: Iterable<string>): Pick<Files, 'kindOf' | 'list'> {
  const files = new Set(keys);
  const folders = new Map<string, Set<string>>();
  for (const file of files) {
    for (let path = file; path !== dirname(path); path = dirname(path))
      folders.set(dirname(path), (folders.get(dirname(path)) ?? new Set<string>()).add(basename(path)));
  }
  return {
    kindOf: async (name) => (files.has(keyOf(name)) ? 'file' : folders.has(keyOf(name)) ? 'folder' : undefined),
    list: async (folder) => [...(folders.get(keyOf(folder)) ?? [])],
  };
}
