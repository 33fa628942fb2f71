import { InputError } from '@splitdiv/core/internal/util';
import { joined, PIECE_BYTES, type Content, type OnShare } from './content.js';
import { decodeLines, decodeText, isWide } from './decode.js';
import type { InputLog } from './input-log.js';
import { HEAD_BYTES, MOST_BYTES, MOST_STREAMED, tooLarge } from './limits.js';
import { whole, type Begun, type InputFile } from './open.js';

/** One reading of a long file from its start. */
export interface Pass {
  /** Whether all of it will be kept in memory. */
  readonly isHeld?: boolean;
  readonly onShare?: OnShare;
}

/** A text in blocks of whole lines. */
export interface LongText {
  /** All of it, unless there are `blocks`. */
  readonly start: string;
  readonly blocks?: (pass: Pass) => AsyncIterable<string>;
}

const NEWLINE = 10;

async function* wholeLines(content: Content, file: string, { isHeld, onShare }: Pass): AsyncGenerator<Uint8Array> {
  const most = isHeld ? MOST_BYTES : MOST_STREAMED;
  if ((content.size ?? 0) > most) throw tooLarge(file, most);
  let held: Uint8Array[] = [];
  let [size, total] = [0, 0];
  for await (const piece of content.pieces(onShare)) {
    if ((total += piece.length) > most) throw tooLarge(file, most);
    size += piece.length;
    const end = size < PIECE_BYTES / 2 ? 0 : piece.lastIndexOf(NEWLINE) + 1;
    if (end > 0) {
      yield joined([...held, piece.subarray(0, end)]);
      [held, size] = [[], piece.length - end];
    } else if (size > HEAD_BYTES) {
      throw new InputError(`a line is longer than ${HEAD_BYTES / 1e6} MB. Check that the file is whole.`, { file });
    }
    held.push(piece.subarray(end));
  }
  yield joined(held);
}

/** Decodes a file that may be longer than memory. Text whose lines cannot be told in its bytes is held whole. */
export async function longText(begun: Begun, encoding: string | undefined, log: InputLog): Promise<LongText> {
  const { file, long } = begun;
  const end = long ? file.bytes.lastIndexOf(NEWLINE) + 1 : 0;
  if (!long || end === 0 || isWide(file.bytes))
    return { start: await decodeText(await whole(begun), { encoding }, log) };
  const before = log.warnings.length;
  const start = await decodeText({ ...file, bytes: file.bytes.subarray(0, end) }, { encoding }, log);
  let hasWarned = log.warnings.length > before;
  const decode = async (block: InputFile): Promise<string> => {
    const own = { ...log, warnings: [] };
    const text = await decodeLines(block, encoding, own);
    if (!hasWarned) log.warnings.push(...own.warnings);
    hasWarned ||= own.warnings.length > 0;
    return text;
  };
  return {
    start,
    async *blocks(pass) {
      for await (const bytes of wholeLines(long, file.name, pass)) yield await decode({ name: file.name, bytes });
    },
  };
}
