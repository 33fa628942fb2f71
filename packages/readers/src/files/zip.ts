import { InputError } from '@splitdiv/core/internal/util';
import { PIECE_BYTES, piecesOf, type Content, type OnShare } from './content.js';
import type { RangedFile } from './files.js';
import { gunzip } from './gunzip.js';
import { checkSwelling } from './limits.js';
import { dataStart, entriesOf, type Entry } from './zip-directory.js';

// fflate checks neither checksums nor passwords, so it would pass a damaged table on as data.

export interface Archive {
  /** As the user gave it, for messages. */
  readonly name: string;
  /** The paths of its files. */
  readonly members: readonly string[];
  /** The member with this path, in any case. */
  find(path: string): string | undefined;
  sizeOf(member: string): number;
  content(member: string): Content;
}

const [STORED, DEFLATED] = [0, 8];
const LONGEST_BLOCK = 0xffff;

/** A member framed as gzip, whose decoder is built in and checks the checksum and the size. */
async function* asGzip(file: RangedFile, entry: Entry, onShare?: OnShare): AsyncGenerator<Uint8Array> {
  const { method, checksum, size, packedSize } = entry;
  const start = await dataStart(file, entry);
  yield Uint8Array.of(0x1f, 0x8b, DEFLATED, 0, 0, 0, 0, 0, 0, 0);
  const isStored = method === STORED;
  for await (const piece of piecesOf(
    file,
    start,
    start + packedSize,
    isStored ? LONGEST_BLOCK : PIECE_BYTES,
    onShare,
  )) {
    const { length } = piece;
    if (isStored) yield Uint8Array.of(0, length, length >> 8, ~length, ~length >> 8);
    yield piece;
  }
  if (isStored) yield Uint8Array.of(1, 0, 0, 0xff, 0xff);
  yield Uint8Array.from([checksum, size].flatMap((value) => [value, value >> 8, value >> 16, value >> 24]));
}

/** Reads only the directory. A member is unpacked when it is asked for, and never beyond its stated size. */
export async function openArchive(name: string, file: RangedFile): Promise<Archive> {
  const refusal = (cause: string): InputError => new InputError(`this zip archive ${cause}`, { file: name });
  const damaged = (): InputError => refusal('is damaged or cut short. Download or pack it again.');
  const entries = await entriesOf(file).catch((error: Error) => {
    throw error instanceof InputError ? error : damaged();
  });
  // In a bomb, many entries share the same bytes.
  if ([...entries.values()].reduce((sum, { packedSize }) => sum + packedSize, 0) > file.size) throw damaged();
  const members = [...entries.keys()];
  const byKey = new Map(members.map((member) => [member.toLowerCase(), member]));
  return {
    name,
    members,
    find: (path) => (entries.has(path) ? path : byKey.get(path.normalize().toLowerCase())),
    sizeOf: (member) => (entries.get(member) as Entry).size,
    content(member) {
      const entry = entries.get(member) as Entry;
      if (entry.isLocked) throw refusal('has a password. Unpack it and name the file inside.');
      if (entry.method !== STORED && entry.method !== DEFLATED) {
        throw refusal('is not packed with Deflate, the usual method. Unpack it and name the file inside.');
      }
      checkSwelling(`${name}#${member}`, entry.size, entry.packedSize);
      return {
        size: entry.size,
        async *pieces(onShare) {
          let size = 0;
          for await (const piece of gunzip(asGzip(file, entry, onShare), name, damaged)) {
            if ((size += piece.length) > entry.size) throw damaged();
            yield piece;
          }
          if (size < entry.size) throw damaged();
        },
      };
    },
  };
}
