import { strictUtf8 } from './bytes.js';
import type { RangedFile } from './files.js';

export interface Entry {
  readonly isLocked: boolean;
  readonly method: number;
  readonly checksum: number;
  readonly size: number;
  readonly packedSize: number;
  readonly offset: number;
}

const MARKS = { entry: 0x02014b50, data: 0x04034b50, end: 0x06054b50, zip64: 0x07064b50 };
const IN_ZIP64 = 0xffffffff;
/** The last record, its longest comment, and the pointer of zip64 before it. */
const LONGEST_END = 22 + 0xffff + 20;
/** Enough for a million files. */
const LONGEST_DIRECTORY = 200e6;

async function numbersAt(file: RangedFile, start: number, length: number) {
  if (start + length > file.size || length > LONGEST_DIRECTORY) throw new RangeError('out of bounds');
  const bytes = await file.read(start, start + length);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return {
    bytes,
    short: (at: number): number => view.getUint16(at, true),
    int: (at: number): number => view.getUint32(at, true),
    long: (at: number): number => Number(view.getBigUint64(at, true)),
  };
}

async function directoryOf(file: RangedFile): Promise<{ start: number; length: number }> {
  const tail = Math.min(file.size, LONGEST_END);
  const { int, long } = await numbersAt(file, file.size - tail, tail);
  let end = tail - 22;
  while (int(end) !== MARKS.end) end--;
  if (end < 20 || int(end - 20) !== MARKS.zip64) return { length: int(end + 12), start: int(end + 16) };
  const wide = await numbersAt(file, long(end - 12), 56);
  return { length: wide.long(40), start: wide.long(48) };
}

/** The files of a zip archive, by path. Like `dataStart`, it throws a RangeError if the archive is damaged. */
export async function entriesOf(file: RangedFile): Promise<Map<string, Entry>> {
  const { start, length } = await directoryOf(file);
  const { bytes, short, int, long } = await numbersAt(file, start, length);
  const entries = new Map<string, Entry>();
  // The stated number of entries is not used, since some programs let it wrap round.
  for (let at = 0; at < length;) {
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

export async function dataStart(file: RangedFile, { offset, packedSize }: Entry): Promise<number> {
  const { short, int } = await numbersAt(file, offset, 30);
  const start = offset + 30 + short(26) + short(28);
  if (int(0) !== MARKS.data || start + packedSize > file.size) throw new RangeError('no data');
  return start;
}
