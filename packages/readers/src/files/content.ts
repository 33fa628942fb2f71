import { hexOf, sha256 } from './bytes.js';
import type { Files, RangedFile } from './files.js';
import { MOST_BYTES, tooLarge } from './limits.js';

/** Hears what share of a file has been read. */
export type OnShare = (share: number) => void;

/** The bytes of a file, which can be read from the start any number of times. */
export interface Content {
  /** Unknown for gzip. */
  readonly size?: number;
  /** Absent when they are packed. */
  readonly ranged?: RangedFile;
  pieces(onShare?: OnShare): AsyncIterable<Uint8Array>;
}

export const PIECE_BYTES = 2 ** 20;

export const inMemory = (bytes: Uint8Array, path?: string): RangedFile => ({
  size: bytes.length,
  path,
  read: async (start, end) => bytes.subarray(start, end),
});

export async function* piecesOf(file: RangedFile, from: number, to: number, step: number, onShare?: OnShare) {
  for (let at = from; at < to; at += step) {
    onShare?.((at - from) / (to - from));
    yield await file.read(at, Math.min(at + step, to));
  }
}

export const contentOf = (file: RangedFile): Content => ({
  size: file.size,
  ranged: file,
  pieces: (onShare) => piecesOf(file, 0, file.size, PIECE_BYTES, onShare),
});

export function joined(pieces: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(pieces.reduce((size, { length }) => size + length, 0));
  pieces.reduce((at, piece) => (whole.set(piece, at), at + piece.length), 0);
  return whole;
}

/** All the bytes if they are no more than `most`, and otherwise a start that is longer than that. */
export async function startOf({ ranged, pieces }: Content, most: number): Promise<Uint8Array> {
  if (ranged) return ranged.read(0, Math.min(ranged.size, most + 1));
  const held: Uint8Array[] = [];
  let size = 0;
  for await (const piece of pieces()) {
    held.push(piece);
    if ((size += piece.length) > most) break;
  }
  return joined(held);
}

export async function wholeOf(content: Content, file: string): Promise<Uint8Array> {
  const bytes = (content.size ?? 0) > MOST_BYTES ? undefined : await startOf(content, MOST_BYTES);
  if (!bytes || bytes.length > MOST_BYTES) throw tooLarge(file);
  return bytes;
}

export async function hashOf(file: RangedFile, files: Files): Promise<string> {
  if (file.sha256) return file.sha256();
  // WebCrypto takes only a whole message, and a page that came without HTTPS lacks it.
  const atOnce = files.sha256 ?? (crypto.subtle && sha256);
  if (atOnce && file.size <= MOST_BYTES / 5) return atOnce(await file.read(0, file.size));
  const hash = (await import('@noble/hashes/sha2.js')).sha256.create();
  for await (const piece of contentOf(file).pieces()) hash.update(piece);
  return hexOf(hash.digest());
}
