import { createHash } from 'node:crypto';
import { InputError } from '@splitdiv/core/internal/util';
import { flagOf } from '../options/flags.js';
import type { Source } from '../options/options.js';
import type { InputLog } from './input-log.js';

export interface InputFile {
  /** As the user gave it, for messages. */
  readonly name: string;
  /** Absolute; absent for content passed in memory. */
  readonly path?: string;
  /** Unpacked, if the file was gzipped. */
  readonly bytes: Buffer;
}

/** Just under the longest string that Node can hold. */
export const MOST_BYTES = 500e6;

export const tooLarge = (file: string, most = MOST_BYTES): InputError =>
  new InputError(`it holds more than ${most / 1e6} MB, which is the limit. Thin it out or split it.`, { file });

/** Reads an input and records its hash under `role`, the option that named it. */
export async function openSource(source: Source, role: string, log: InputLog): Promise<InputFile> {
  if (typeof source !== 'string' && typeof source?.text !== 'string') {
    throw new InputError(`${role} must be a path, or an object with the file's content as "text".`);
  }
  const file: InputFile =
    typeof source === 'string'
      ? await readFile(source, role, log)
      : { name: source.name ?? role, bytes: Buffer.from(source.text) };
  log.inputs.push({
    role,
    name: file.name,
    path: file.path,
    sha256: createHash('sha256').update(file.bytes).digest('hex'),
  });
  return file.bytes[0] === 0x1f && file.bytes[1] === 0x8b ? { ...file, bytes: await gunzip(file) } : file;
}

const NAME_LISTS = ['include', 'exclude', 'requireTaxa', 'freeFood', 'selection'];

async function readFile(name: string, role: string, { files }: InputLog): Promise<InputFile> {
  const found = await files.read(name);
  if (found)
    return {
      name,
      path: found.path,
      bytes: Buffer.from(found.bytes.buffer, found.bytes.byteOffset, found.bytes.length),
    };
  const advice = NAME_LISTS.includes(role)
    ? `${flagOf(role)} takes a file with a name on each line; a scenario or a program may give a list.`
    : 'Check the path.';
  throw new InputError(`there is no such file. ${advice}`, { file: name });
}

async function gunzip({ name, bytes }: InputFile): Promise<Buffer> {
  const { gunzipSync } = await import('node:zlib');
  try {
    return gunzipSync(bytes, { maxOutputLength: MOST_BYTES, chunkSize: 1 << 20 });
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === 'ERR_BUFFER_TOO_LARGE') throw tooLarge(name);
    throw new InputError(`this gzip file is damaged or cut short (${message}). Copy or pack it again.`, { file: name });
  }
}
