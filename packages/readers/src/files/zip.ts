import { InputError } from '@splitdiv/core/internal/util';
import { strictUtf8 } from './bytes.js';
import { gunzip } from './gunzip.js';
import { MOST_BYTES, tooLarge } from './limits.js';

// fflate checks neither checksums nor passwords, so it would pass a damaged table on as data.

export interface Archive {
  /** As the user gave it, for messages. */
  readonly name: string;
  /** The paths of its files. */
  readonly members: readonly string[];
  /** The member with this path, in any case. */
  find(path: string): string | undefined;
  unpack(member: string): Promise<Uint8Array>;
}

interface Entry {
  readonly isLocked: boolean;
  readonly method: number;
  readonly checksum: number;
  readonly size: number;
  readonly packedSize: number;
  readonly offset: number;
}

/** Of all the members that are unpacked from one archive. */
const MOST_UNPACKED = 2 * MOST_BYTES;

const MARKS = { entry: 0x02014b50, data: 0x04034b50, end: 0x06054b50, zip64: 0x07064b50 };
const [STORED, DEFLATED] = [0, 8];
const IN_ZIP64 = 0xffffffff;
const LONGEST_BLOCK = 0xffff;

class Numbers {
  private readonly view: DataView;
  constructor(bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }
  short = (at: number): number => this.view.getUint16(at, true);
  int = (at: number): number => this.view.getUint32(at, true);
  long = (at: number): number => Number(this.view.getBigUint64(at, true));
}

function entriesOf(bytes: Uint8Array): Map<string, Entry> {
  const { short, int, long } = new Numbers(bytes);
  let end = bytes.length - 22;
  while (int(end) !== MARKS.end) if (--end < bytes.length - 22 - 0xffff) throw new RangeError('no directory');
  const zip64 = end >= 20 && int(end - 20) === MARKS.zip64 ? long(end - 12) : undefined;
  const count = zip64 === undefined ? short(end + 10) : long(zip64 + 32);
  const entries = new Map<string, Entry>();
  for (let index = 0, at = zip64 === undefined ? int(end + 16) : long(zip64 + 48); index < count; index++) {
    if (int(at) !== MARKS.entry) throw new RangeError('no entry');
    const extras = at + 46 + short(at + 28);
    const extrasEnd = extras + short(at + 30);
    let wide = extras;
    while (wide < extrasEnd && short(wide) !== 1) wide += 4 + short(wide + 2);
    const [size, packedSize, offset] = [int(at + 24), int(at + 20), int(at + 42)].map((value) =>
      value === IN_ZIP64 ? long((wide += 8) - 4) : value,
    );
    const spelling = bytes.subarray(at + 46, extras);
    const path = (strictUtf8(spelling) ?? String.fromCharCode(...spelling)).replaceAll('\\', '/').normalize();
    const packing = { isLocked: (short(at + 8) & 1) === 1, method: short(at + 10), checksum: int(at + 16) };
    if (!path.endsWith('/')) entries.set(path.replace(/^\.?\//, ''), { ...packing, size, packedSize, offset });
    at = extrasEnd + short(at + 32);
  }
  return entries;
}

/** Bytes as a deflate stream that compresses nothing. */
function storedBlocks(data: Uint8Array): Uint8Array[] {
  const pieces: Uint8Array[] = [];
  for (let at = 0; at === 0 || at < data.length; at += LONGEST_BLOCK) {
    const block = data.subarray(at, at + LONGEST_BLOCK);
    const { length } = block;
    pieces.push(Uint8Array.of(Number(at + length === data.length), length, length >> 8, ~length, ~length >> 8), block);
  }
  return pieces;
}

/** A member framed as gzip, whose decoder is built in and checks the checksum and the size. */
function asGzip(bytes: Uint8Array, { method, checksum, size, packedSize, offset }: Entry): Uint8Array[] {
  const { short, int } = new Numbers(bytes);
  if (int(offset) !== MARKS.data) throw new RangeError('no data');
  const start = offset + 30 + short(offset + 26) + short(offset + 28);
  const data = bytes.subarray(start, start + packedSize);
  const trailer = Uint8Array.from([checksum, size].flatMap((value) => [value, value >> 8, value >> 16, value >> 24]));
  const header = Uint8Array.of(0x1f, 0x8b, DEFLATED, 0, 0, 0, 0, 0, 0, 0);
  return [header, ...(method === STORED ? storedBlocks(data) : [data]), trailer];
}

/** Reads only the directory. A member is unpacked when it is asked for, and never beyond its stated size. */
export function openArchive(name: string, bytes: Uint8Array): Archive {
  const refusal = (cause: string): InputError => new InputError(`this zip archive ${cause}`, { file: name });
  const damaged = refusal('is damaged or cut short. Download or pack it again.');
  let entries: Map<string, Entry>;
  try {
    entries = entriesOf(bytes);
  } catch {
    throw damaged;
  }
  const members = [...entries.keys()];
  const byKey = new Map(members.map((member) => [member.toLowerCase(), member]));
  let unpacked = 0;
  const counted = new Set<string>();
  return {
    name,
    members,
    find: (path) => (entries.has(path) ? path : byKey.get(path.normalize().toLowerCase())),
    async unpack(member) {
      const entry = entries.get(member) as Entry;
      if (entry.isLocked) throw refusal('has a password. Unpack it and name the file inside.');
      if (entry.method !== STORED && entry.method !== DEFLATED) {
        throw refusal('is not packed with Deflate, the usual method. Unpack it and name the file inside.');
      }
      if (entry.size > MOST_BYTES) throw tooLarge(`${name}#${member}`);
      if (!counted.has(member)) unpacked += entry.size;
      counted.add(member);
      if (unpacked > MOST_UNPACKED) throw tooLarge(name, MOST_UNPACKED);
      const content = await (async () => gunzip(asGzip(bytes, entry), entry.size))().catch(() => undefined);
      if (content?.length !== entry.size) throw damaged;
      return content;
    },
  };
}
