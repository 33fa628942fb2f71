import { InputError } from '@splitdiv/core/internal/util';
import { flagOf } from '../options/flags.js';
import type { Source } from '../options/options.js';
import { sha256, startsWith } from './bytes.js';
import type { InputLog } from './input-log.js';

export interface InputFile {
  /** As the user gave it, for messages. */
  readonly name: string;
  /** Absolute; absent for content passed in memory. */
  readonly path?: string;
  /** Unpacked, if the file was gzipped. */
  readonly bytes: Uint8Array;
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
      : { name: source.name ?? role, bytes: new TextEncoder().encode(source.text) };
  const hash = await (log.files.sha256 ?? sha256)(file.bytes);
  log.inputs.push({ role, name: file.name, path: file.path, sha256: hash });
  return startsWith(file.bytes, '\x1f\x8b') ? { ...file, bytes: await gunzip(file) } : file;
}

/** Opens the file that has `extension`, in either case, in place of the one that `file` has. `$&` is that one. */
export async function openSidecar(
  file: InputFile,
  extension: string,
  role: string,
  log: InputLog,
): Promise<InputFile | undefined> {
  if (file.path === undefined) return undefined;
  const [, stem, own = ''] = /^(.*?)(\.[^./\\]*)?$/s.exec(file.name) ?? [];
  const ending = extension.replace('$&', () => own);
  // Of a double extension such as .tif.MSK, only the last part may be in capitals.
  for (const spelling of [ending, ending.toUpperCase(), ending.replace(/\.[^.]*$/, (last) => last.toUpperCase())]) {
    if (await log.files.kindOf(stem + spelling)) return openSource(stem + spelling, role, log);
  }
  return undefined;
}

const NAME_LISTS = ['include', 'exclude', 'requireTaxa', 'freeFood', 'selection'];

async function readFile(name: string, role: string, { files }: InputLog): Promise<InputFile> {
  const found = await files.read(name);
  if (found) return { name, ...found };
  const advice = NAME_LISTS.includes(role)
    ? `${flagOf(role)} takes a file with a name on each line; a scenario or a program may give a list.`
    : 'Check the path.';
  throw new InputError(`there is no such file. ${advice}`, { file: name });
}

async function gunzip({ name, bytes }: InputFile): Promise<Uint8Array> {
  const { readable, writable } = new DecompressionStream('gzip');
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  // A fault in the data reaches the reader too.
  Promise.all([writer.write(bytes as BufferSource), writer.close()]).catch(() => {});
  const chunks: Uint8Array[] = [];
  let size = 0;
  try {
    for (let next = await reader.read(); !next.done && size <= MOST_BYTES; next = await reader.read()) {
      chunks.push(next.value);
      size += next.value.length;
    }
  } catch (error) {
    const { message } = ((error as Error).cause ?? error) as Error;
    throw new InputError(`this gzip file is damaged or cut short (${message}). Copy or pack it again.`, { file: name });
  }
  if (size > MOST_BYTES) throw tooLarge(name);
  const whole = new Uint8Array(size);
  chunks.reduce((at, chunk) => (whole.set(chunk, at), at + chunk.length), 0);
  return whole;
}
