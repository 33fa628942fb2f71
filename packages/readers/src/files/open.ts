import { InputError, quoted } from '@splitdiv/core/internal/util';
import { flagOf } from '../options/flags.js';
import type { Source } from '../options/options.js';
import { startsWith } from './bytes.js';
import { contentOf, hashOf, inMemory, startOf, wholeOf, type Content } from './content.js';
import { looksLikeOpenDocument, looksLikeWorkbook, mayHaveParts } from './file-kinds.js';
import type { Files, RangedFile } from './files.js';
import { checkStart, gunzipped } from './gunzip.js';
import type { InputLog } from './input-log.js';
import { HEAD_BYTES, MOST_BYTES, MOST_STREAMED, tooLarge } from './limits.js';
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

/** A file that is not yet known to fit in memory. */
export interface Begun {
  /** Its `bytes` are only the start if there is `long` content. */
  readonly file: InputFile;
  readonly long?: Content;
}

type Label = Omit<InputFile, 'bytes'>;

export const whole = async ({ file, long }: Begun): Promise<InputFile> =>
  long ? { ...file, bytes: await wholeOf(long, file.name) } : file;

/** Reads an input and records its hash under `role`, the option that named it. */
export async function openSource(source: Source, role: string, log: InputLog): Promise<InputFile> {
  const [begin] = await beginEach(source, role, log, false);
  return whole(await begin());
}

/**
 * Records an input's hash, and gives a way to begin reading it. As occurrences it `mayBeVast`: longer than memory, or
 * an archive of maps, each of which is begun when its turn comes.
 */
export async function beginEach(
  source: Source,
  role: string,
  log: InputLog,
  mayBeVast = true,
): Promise<(() => Promise<Begun>)[]> {
  if (typeof source !== 'string' && typeof source?.text !== 'string') {
    throw new InputError(`${role} must be a path, or an object with the file's content as "text".`);
  }
  const name = typeof source === 'string' ? source : (source.name ?? role);
  const { stored, part } =
    typeof source === 'string'
      ? await findFile(source, role, log.files)
      : { stored: inMemory(new TextEncoder().encode(source.text)), part: undefined };
  const label: Label = { name, path: stored.path, role, part };
  const archive = await archiveIn(part === undefined ? name : name.slice(0, -part.length - 1), stored);
  const most = archive || mayBeVast ? MOST_STREAMED : MOST_BYTES;
  if (stored.size > most) throw tooLarge(name, most);
  // A short file is read once, so that its hash is sure to be that of the bytes that are used.
  const file = archive || stored.size > HEAD_BYTES ? stored : inMemory(await stored.read(0, stored.size));
  log.inputs.push({ role, name, path: stored.path, sha256: await hashOf(file, log.files) });
  if (!archive) return [() => begun(label, contentOf(file))];
  const beginner = (member: string, own: Partial<Label>) => () =>
    begun({ ...label, ...own, inside: { archive, member } }, archive.content(member));
  const maps = mayBeVast && part === undefined ? mapsIn(archive, name, log) : [];
  if (maps.length > 1) return maps.map((member) => beginner(member, { name: `${name}#${member}` }));
  const chosen = chooseMember(archive, role, part);
  return [beginner(chosen.member, { part: chosen.part })];
}

/** A zip archive of files, and not a document that is stored as one. */
async function archiveIn(name: string, file: RangedFile): Promise<Archive | undefined> {
  const start = await file.read(0, Math.min(file.size, 100));
  const isZip = startsWith(start, 'PK\x03\x04') || startsWith(start, 'PK\x05\x06');
  if (!isZip || looksLikeOpenDocument(start)) return undefined;
  try {
    const archive = await openArchive(name, file);
    return archive.members.some((member) => member.startsWith('xl/workbook.')) ? undefined : archive;
  } catch (error) {
    // A damaged workbook is left to its own reader, whose advice fits better.
    if (looksLikeWorkbook(await file.read(0, Math.min(file.size, HEAD_BYTES)))) return undefined;
    throw error;
  }
}

/** The content of a gzip file, and its start. One that is only a little longer than that is unpacked once, and held. */
async function unpackStart(packed: Content, name: string): Promise<[Content, Uint8Array]> {
  const content = gunzipped(packed, name);
  const most = (packed.size ?? Infinity) < HEAD_BYTES / 2 ? 3 * HEAD_BYTES : HEAD_BYTES;
  const bytes = await startOf(content, most);
  if (bytes.length <= most) return [contentOf(inMemory(bytes)), bytes.subarray(0, HEAD_BYTES + 1)];
  await checkStart(packed, name);
  return [content, bytes];
}

async function begun(label: Label, given: Content): Promise<Begun> {
  if ((given.size ?? 0) > MOST_STREAMED) throw tooLarge(label.name, MOST_STREAMED);
  let [content, bytes] = [given, await startOf(given, HEAD_BYTES)];
  if (startsWith(bytes, '\x1f\x8b')) [content, bytes] = await unpackStart(given, label.name);
  const start: Begun = { file: { ...label, bytes }, long: bytes.length > HEAD_BYTES ? content : undefined };
  if (label.part === undefined) return start;
  // A workbook is told by its end.
  const opened = startsWith(bytes, 'PK') ? { file: await whole(start) } : start;
  if (mayHaveParts(opened.file.bytes)) return opened;
  const cause = `it has no layers or sheets, so ${quoted(`#${label.part}`)} names nothing. Leave that out.`;
  throw new InputError(cause, { file: label.name });
}

/** Begins another file of the same zip archive, by its path from this one's folder. The archive's hash covers it. */
export async function beginMember({ inside }: InputFile, path: string): Promise<Begun | undefined> {
  const member = inside?.archive.find(inside.member.replace(/[^/]*$/, '') + path.replace(/^\.\//, ''));
  if (!inside || member === undefined) return undefined;
  const { archive } = inside;
  return begun({ name: `${archive.name}#${member}`, inside: { archive, member } }, archive.content(member));
}

export async function openMember(file: InputFile, path: string): Promise<InputFile | undefined> {
  const member = await beginMember(file, path);
  return member && whole(member);
}

/** Opens the file that has `extension`, in either case, in place of the one that `file` has. `$&` is that one. */
export async function openSidecar(
  file: InputFile,
  extension: string,
  role: string,
  log: InputLog,
): Promise<InputFile | undefined> {
  if (file.path === undefined && !file.inside) return undefined;
  const [, stem, own = ''] = /^(.*?)(\.[^./\\]*)?$/s.exec(file.inside?.member ?? file.name) ?? [];
  const ending = extension.replace('$&', () => own);
  if (file.inside) return openMember(file, stem.slice(stem.lastIndexOf('/') + 1) + ending);
  // Of a double extension such as .tif.MSK, only the last part may be in capitals.
  for (const spelling of [ending, ending.toUpperCase(), ending.replace(/\.[^.]*$/, (last) => last.toUpperCase())]) {
    if (await log.files.kindOf(stem + spelling)) return openSource(stem + spelling, role, log);
  }
  return undefined;
}

async function storedAs(name: string, files: Files): Promise<RangedFile | undefined> {
  const ranged = await files.open?.(name);
  if (ranged) return ranged;
  const found = await files.read(name);
  return found && inMemory(found.bytes, found.path);
}

const NAME_LISTS = ['include', 'exclude', 'requireTaxa', 'freeFood', 'selection'];

async function findFile(name: string, role: string, files: Files): Promise<{ stored: RangedFile; part?: string }> {
  const found = await storedAs(name, files);
  if (found) return { stored: found };
  // A file's own name may have a # too, so the longest name that exists is the file.
  for (let at = name.lastIndexOf('#'); at > 0; at = name.lastIndexOf('#', at - 1)) {
    const stored = (await files.kindOf(name.slice(0, at))) === 'file' && (await storedAs(name.slice(0, at), files));
    if (stored) return { stored, part: name.slice(at + 1) };
  }
  const advice = NAME_LISTS.includes(role)
    ? `${flagOf(role)} takes a file with a name on each line; a scenario or a program may give a list.`
    : 'Check the path.';
  throw new InputError(`there is no such file. ${advice}`, { file: name });
}
