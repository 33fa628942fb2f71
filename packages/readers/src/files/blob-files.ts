import { InputError } from '@splitdiv/core/internal/util';
import { contentOf, wholeOf } from './content.js';
import type { Files, RangedFile } from './files.js';
import { keyOf, listingOf } from './listing.js';

const CHANGED = 'it has changed or moved since it was chosen. Drop it here again.';

/** Files as a browser hands them over, by their paths. */
export function blobFiles(blobs: ReadonlyMap<string, Blob>): Files {
  const byKey = new Map([...blobs].map(([name, blob]) => [keyOf(name), blob]));
  async function open(name: string): Promise<RangedFile | undefined> {
    const blob = byKey.get(keyOf(name));
    if (!blob) return undefined;
    const refuse = (): never => {
      throw new InputError(CHANGED, { file: name });
    };
    const read: RangedFile['read'] = async (start, end) =>
      new Uint8Array(await blob.slice(start, end).arrayBuffer().catch(refuse));
    return { size: blob.size, path: name, read };
  }
  async function read(name: string) {
    const file = await open(name);
    return file && { bytes: await wholeOf(contentOf(file), name), path: name };
  }
  return { ...listingOf(byKey.keys()), open, read };
}
