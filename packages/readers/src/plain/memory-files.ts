import { tableOf, text } from '@splitdiv/core/internal/problem';
import { InputError, quoted } from '@splitdiv/core/internal/util';
import type { Files } from '../files/files.js';
import { keyOf, listingOf } from '../files/listing.js';
import { MOST_BYTES, tooLarge } from '../files/open.js';

/** The content of each file, by its name or path. */
export type FileContents = Readonly<Record<string, Uint8Array | string>>;

export function memoryFiles(contents: FileContents): Files {
  const byPath = new Map<string, Uint8Array | string>();
  for (const [name, content] of tableOf(text, (one) => one as Uint8Array | string)(contents, 'files')) {
    const path = keyOf(name);
    if (byPath.has(path)) throw new InputError(`files has ${quoted(name)} under a second name too. Keep one.`);
    byPath.set(path, content);
  }
  return {
    ...listingOf(byPath.keys()),
    async read(name) {
      const content = byPath.get(keyOf(name));
      if (content === undefined) return undefined;
      const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
      if (bytes?.BYTES_PER_ELEMENT !== 1) throw new InputError('give it as a Uint8Array or as text.', { file: name });
      if (bytes.length > MOST_BYTES) throw tooLarge(name);
      // A copy is unsigned, can be hashed even if the memory is shared, and does not change while it is read.
      return { bytes: new Uint8Array(bytes), path: name };
    },
  };
}
