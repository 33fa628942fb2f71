import { resolve } from 'pathe';
import type { Files } from './files.js';
import { MOST_BYTES, tooLarge } from './limits.js';

/** Files as a browser hands them over, by their paths. */
export function blobFiles(blobs: ReadonlyMap<string, Blob>): Files {
  const byPath = new Map([...blobs].map(([name, blob]) => [resolve('/', name), blob]));
  function namesIn(folder: string): string[] {
    const start = resolve('/', folder).replace(/\/?$/, '/');
    const inside = [...byPath.keys()].filter((path) => path.startsWith(start));
    return [...new Set(inside.map((path) => path.slice(start.length).split('/')[0]))];
  }
  return {
    async read(name) {
      const blob = byPath.get(resolve('/', name));
      if (blob && blob.size > MOST_BYTES) throw tooLarge(name);
      return blob && { bytes: new Uint8Array(await blob.arrayBuffer()), path: name };
    },
    kindOf: async (name) => (byPath.has(resolve('/', name)) ? 'file' : namesIn(name).length > 0 ? 'folder' : undefined),
    list: async (folder) => namesIn(folder),
  };
}
