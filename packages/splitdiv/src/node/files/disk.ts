import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { readdir, readFile, stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { InputError } from '@splitdiv/core/internal/util';
import { MOST_BYTES, tooLarge, type Files } from '@splitdiv/readers/internal/datasets';

const CAUSES: Readonly<Record<string, string>> = {
  EISDIR: 'this is a folder. Name a file in it.',
  EACCES: 'it may not be read. Check its permissions.',
};

export const disk: Required<Files> = {
  async read(name) {
    try {
      const status = await stat(name);
      if (status.size > MOST_BYTES) throw tooLarge(name);
      return { path: resolve(name), bytes: await (status.isFile() ? readFile(name) : readPipe(name)) };
    } catch (error) {
      if (error instanceof InputError) throw error;
      const { code = '', message } = error as NodeJS.ErrnoException;
      if (code === 'ENOENT') return undefined;
      throw new InputError(CAUSES[code] ?? `it cannot be read (${message}).`, { file: name });
    }
  },
  async kindOf(name) {
    const status = await stat(name).catch(() => undefined);
    return status && (status.isDirectory() ? 'folder' : 'file');
  },
  list: (folder) => readdir(folder).catch(() => []),
  sha256: (bytes) => createHash('sha256').update(bytes).digest('hex'),
};

/** A pipe has no size to check beforehand. */
async function readPipe(path: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of createReadStream(path) as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > MOST_BYTES) throw tooLarge(path);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
