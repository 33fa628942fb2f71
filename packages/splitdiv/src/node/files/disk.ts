import { createHash } from 'node:crypto';
import { closeSync, createReadStream, fstatSync, openSync, readSync, statSync, type Stats } from 'node:fs';
import { readdir, readFile, stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { InputError } from '@splitdiv/core/internal/util';
import { MOST_BYTES, tooLarge, type Files, type RangedFile } from '@splitdiv/readers/internal/datasets';
import { STANDARD_INPUT } from './standard-input.js';

const CAUSES: Readonly<Record<string, string>> = {
  EISDIR: 'this is a folder. Name a file in it.',
  EACCES: 'it may not be read. Check its permissions.',
};

function unreadable(error: unknown, file: string): InputError {
  if (error instanceof InputError) return error;
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new InputError(CAUSES[code] ?? `it cannot be read (${message}).`, { file });
}

export async function hashOfFile(path: string): Promise<string> {
  const hash = createHash('sha256');
  for await (const piece of createReadStream(path, { highWaterMark: 2 ** 20 }) as AsyncIterable<Buffer>)
    hash.update(piece);
  return hash.digest('hex');
}

function statusOf(name: string): Stats | undefined {
  try {
    return statSync(name);
  } catch {
    return undefined;
  }
}

/**
 * The file is opened for each range, so that none is left open. A change would part the bytes from their hash.
 * It is read in this thread, since starting others takes longer than reading a small file.
 */
async function readRange(name: string, { size, mtimeMs }: Stats, start: number, end: number): Promise<Uint8Array> {
  // Timers and signals get their turn between the pieces of a long file.
  if (start > 0) await new Promise((resume) => setImmediate(resume));
  const handle = openSync(name, 'r');
  try {
    const bytes = Buffer.allocUnsafeSlow(end - start);
    let filled = 0;
    for (let count = -1; count !== 0 && filled < bytes.length; filled += count)
      count = readSync(handle, bytes, filled, bytes.length - filled, start + filled);
    const now = fstatSync(handle);
    if (filled === bytes.length && now.size === size && now.mtimeMs === mtimeMs) return bytes;
    throw new InputError('it changed while it was being read. Wait until it is complete.', { file: name });
  } finally {
    closeSync(handle);
  }
}

async function openRanged(name: string): Promise<RangedFile | undefined> {
  if (name === STANDARD_INPUT) return undefined;
  const status = statusOf(name);
  // The system's own files, such as those of /proc, have content but no size.
  if (!status?.isFile() || status.size === 0) return undefined;
  const fail = (error: unknown): never => {
    throw unreadable(error, name);
  };
  return {
    size: status.size,
    path: resolve(name),
    read: (start, end) => readRange(name, status, start, end).catch(fail),
    sha256: () => hashOfFile(name).catch(fail),
  };
}

/** Kept, since some inputs are opened twice. */
let piped: Promise<Buffer> | undefined;

export const disk: Required<Files> = {
  async read(name) {
    try {
      if (name === STANDARD_INPUT) return { bytes: await (piped ??= readPipe(name, process.stdin)) };
      const status = await stat(name);
      if (status.size > MOST_BYTES) throw tooLarge(name);
      return { path: resolve(name), bytes: await (status.isFile() ? readFile(name) : readPipe(name)) };
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
      throw unreadable(error, name);
    }
  },
  open: openRanged,
  async kindOf(name) {
    if (name === STANDARD_INPUT) return 'file';
    const status = statusOf(name);
    return status && (status.isDirectory() ? 'folder' : 'file');
  },
  list: (folder) => readdir(folder).catch(() => []),
  sha256: (bytes) => createHash('sha256').update(bytes).digest('hex'),
};

/** A pipe has no size to check beforehand. */
async function readPipe(path: string, stream: AsyncIterable<Buffer> = createReadStream(path)): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    if ((size += chunk.length) > MOST_BYTES) throw tooLarge(path);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
