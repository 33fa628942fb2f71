import { InputError, quoted } from '@splitdiv/core/internal/util';
import { flagOf } from '../options/flags.js';
import type { Source } from '../options/options.js';
import { sha256, startsWith } from './bytes.js';
import { looksLikeArchive, mayHaveParts } from './file-kinds.js';
import { gunzip } from './gunzip.js';
import type { InputLog } from './input-log.js';
import { MOST_BYTES, tooLarge } from './limits.js';
import { chooseMember, mapsIn } from './zip-members.js';
import { openArchive, type Archive } from './zip.js';

export { MOST_BYTES, tooLarge };

export interface InputFile {
  /** As the user gave it, for messages. */
  readonly name: string;
  /** Absolute; absent for content passed in memory. */
  readonly path?: string;
  /** Unpacked, if the file was gzipped or zipped. */
  readonly bytes: Uint8Array;
  /** The option that named it. */
  readonly role?: string;
  /** The layer or sheet that is named after a `#`. */
  readonly part?: string;
  /** The zip archive that it came from, where its sidecars are too. */
  readonly inside?: { readonly archive: Archive; readonly member: string };
}

/** Reads an input and records its hash under `role`, the option that named it. */
export async function openSource(source: Source, role: string, log: InputLog): Promise<InputFile> {
  const [open] = await openEach(source, role, log, false);
  return open();
}

/** As `openSource`, but an archive of maps gives each of them, to be unpacked when its turn comes. */
export async function openEach(
  source: Source,
  role: string,
  log: InputLog,
  takesMany = true,
): Promise<(() => Promise<InputFile>)[]> {
  if (typeof source !== 'string' && typeof source?.text !== 'string') {
    throw new InputError(`${role} must be a path, or an object with the file's content as "text".`);
  }
  const file: InputFile =
    typeof source === 'string'
      ? { ...(await readFile(source, role, log)), role }
      : { name: source.name ?? role, bytes: new TextEncoder().encode(source.text), role };
  const hash = await (log.files.sha256 ?? sha256)(file.bytes);
  log.inputs.push({ role, name: file.name, path: file.path, sha256: hash });
  if (!looksLikeArchive(file.bytes)) return [() => unpacked(file)];
  const archive = openArchive(
    file.part === undefined ? file.name : file.name.slice(0, -file.part.length - 1),
    file.bytes,
  );
  const opener = (name: string, member: string, part?: string) => async () =>
    unpacked({ ...file, name, part, bytes: await archive.unpack(member), inside: { archive, member } });
  const maps = takesMany && file.part === undefined ? mapsIn(archive, file.name, log) : [];
  if (maps.length > 1) return maps.map((member) => opener(`${file.name}#${member}`, member));
  const { member, part } = chooseMember(archive, role, file.part);
  return [opener(file.name, member, part)];
}

async function unpacked(file: InputFile): Promise<InputFile> {
  const opened = await withoutGzip(file);
  if (opened.part === undefined || mayHaveParts(opened.bytes)) return opened;
  const cause = `it has no layers or sheets, so ${quoted(`#${opened.part}`)} names nothing. Leave that out.`;
  throw new InputError(cause, { file: file.name });
}

/** Opens another file of the same zip archive, by its path from this one's folder. The archive's hash covers it. */
export async function openMember({ inside }: InputFile, path: string): Promise<InputFile | undefined> {
  const member = inside?.archive.find(inside.member.replace(/[^/]*$/, '') + path.replace(/^\.\//, ''));
  if (!inside || member === undefined) return undefined;
  const { archive } = inside;
  return { name: `${archive.name}#${member}`, bytes: await archive.unpack(member), inside: { archive, member } };
}

/** Opens the file that has `extension`, in either case, in place of the one that `file` has. `$&` is that one. */
export async function openSidecar(
  file: InputFile,
  extension: string,
  role: string,
  log: InputLog,
): Promise<InputFile | undefined> {
  if (file.path === undefined) return undefined;
  const [, stem, own = ''] = /^(.*?)(\.[^./\\]*)?$/s.exec(file.inside?.member ?? file.name) ?? [];
  const ending = extension.replace('$&', () => own);
  if (file.inside) return openMember(file, stem.slice(stem.lastIndexOf('/') + 1) + ending);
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
  // A file's own name may have a # too, so the longest name that exists is the file.
  for (let at = name.lastIndexOf('#'); at > 0; at = name.lastIndexOf('#', at - 1)) {
    const whole = (await files.kindOf(name.slice(0, at))) === 'file' && (await files.read(name.slice(0, at)));
    if (whole) return { name, ...whole, part: name.slice(at + 1) };
  }
  const advice = NAME_LISTS.includes(role)
    ? `${flagOf(role)} takes a file with a name on each line; a scenario or a program may give a list.`
    : 'Check the path.';
  throw new InputError(`there is no such file. ${advice}`, { file: name });
}

async function withoutGzip(file: InputFile): Promise<InputFile> {
  if (!startsWith(file.bytes, '\x1f\x8b')) return file;
  const bytes = await gunzip([file.bytes], MOST_BYTES).catch((error: Error) => {
    const { message } = (error.cause ?? error) as Error;
    throw new InputError(`this gzip file is damaged or cut short (${message}). Copy or pack it again.`, {
      file: file.name,
    });
  });
  if (!bytes) throw tooLarge(file.name);
  return { ...file, bytes };
}
