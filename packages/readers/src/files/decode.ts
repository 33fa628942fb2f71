import { InputError, quoted } from '@splitdiv/core/internal/util';
import type { ReadingPlan } from '../options/plan.js';
import { startsWith, strictUtf8 } from './bytes.js';
import { looksLikeOpenDocument } from './file-kinds.js';
import type { InputLog } from './input-log.js';
import type { InputFile } from './open.js';

/** UTF-32 comes first, because its mark starts like that of UTF-16. */
const BYTE_ORDER_MARKS = {
  '\xff\xfe\0\0': 'utf-32le',
  '\0\0\xfe\xff': 'utf-32be',
  '\xff\xfe': 'utf-16le',
  '\xfe\xff': 'utf-16be',
};

const NOT_TEXT = {
  '\xd0\xcf\x11\xe0': 'this is an old Excel file, or one with a password. Save it as plain .xlsx or CSV.',
  'PK\x03\x04': 'this is a zip archive. Unpack it and name the file inside.',
  '%PDF': 'this is a PDF file, which cannot be read as data.',
  BZh: 'this is a bzip2 file. Unpack it, or pack it with gzip.',
  '\xfd7zX': 'this is an xz file. Unpack it, or pack it with gzip.',
  '{\\rt': 'this is rich text (RTF). Save it as plain text.',
};

const byFirstBytes = (bytes: Uint8Array, choices: Readonly<Record<string, string>>): string | undefined =>
  Object.entries(choices).find(([mark]) => startsWith(bytes, mark))?.[1];

const openDocumentAdvice = (bytes: Uint8Array): string | undefined =>
  looksLikeOpenDocument(bytes)
    ? 'this is an OpenDocument file, as LibreOffice writes. Save it as .xlsx or CSV.'
    : undefined;

/** UTF-16 with no mark shows as a zero in every other byte. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const size = Math.min(bytes.length, 400);
  const zeros = [0, 0];
  for (let at = 0; at < size; at++) if (bytes[at] === 0) zeros[at % 2]++;
  if (zeros[1] > size / 4 && zeros[0] === 0) return 'utf-16le';
  return zeros[0] > size / 4 && zeros[1] === 0 ? 'utf-16be' : undefined;
}

const wideEncoding = (bytes: Uint8Array): string | undefined =>
  byFirstBytes(bytes, BYTE_ORDER_MARKS) ?? unmarkedUtf16(bytes);

/** Whether a text is in UTF-16 or UTF-32. */
export const isWide = (bytes: Uint8Array): boolean => wideEncoding(bytes) !== undefined;

/** Fails on an encoding that is not known, even with no bytes. */
export async function decodeAs(bytes: Uint8Array, encoding: string): Promise<string> {
  const { default: iconv } = await import('iconv-lite');
  if (iconv.encodingExists(encoding)) return iconv.decode(bytes, encoding);
  throw new InputError(`--encoding ${encoding} is not known. Try a name such as windows-1250, macintosh or shift_jis.`);
}

/** A file that was edited on two systems has both UTF-8 and windows-1252 in it. */
async function decodeMixed(bytes: Uint8Array): Promise<string> {
  const upperHalf = await decodeAs(
    new Uint8Array(128).map((_, at) => 128 + at),
    'windows-1252',
  );
  return (await decodeAs(bytes, 'latin1')).replace(/[\x80-\xff]+/g, (run) => {
    const part = Uint8Array.from(run, (character) => character.charCodeAt(0));
    return strictUtf8(part) ?? Array.from(part, (byte) => upperHalf[byte - 128]).join('');
  });
}

async function decodeCodePage(file: InputFile, encoding: string | undefined, log: InputLog): Promise<string> {
  const text = await (encoding ? decodeAs(file.bytes, encoding) : decodeMixed(file.bytes));
  const at = Math.max(text.search(encoding ? /\ufffd/ : /[^\0-\x7f]/), 0);
  const nearby = quoted(text.slice(Math.max(at - 15, 0), at + 15).replace(/\s+/g, ' '));
  if (!encoding) {
    log.warnings.push(
      `${file.name} is not UTF-8 and was read as windows-1252. If ${nearby} looks wrong, set --encoding.`,
    );
  } else if (text[at] === '\ufffd') {
    throw new InputError(`${nearby} is not valid ${encoding}. Set another --encoding.`, { file: file.name });
  }
  return text;
}

function tidied(content: string): string {
  let text = content.includes('\ufeff') ? content.replaceAll('\ufeff', '') : content;
  if (text.endsWith('\x1a')) text = text.slice(0, -1);
  return text.includes('\r') && /\r(?!\n)/.test(text) ? text.replace(/\r\n?/g, '\n') : text;
}

/** Whole lines from anywhere in a text that is not wide. */
export async function decodeLines(file: InputFile, encoding: string | undefined, log: InputLog): Promise<string> {
  const text = strictUtf8(file.bytes);
  if (text?.includes('\0') ?? file.bytes.includes(0))
    throw new InputError('this is not a text file. Check the path.', { file: file.name });
  return tidied(text ?? (await decodeCodePage(file, encoding, log)));
}

/**
 * A file as text, with no byte-order mark. Lines end in `\n` or `\r\n`.
 * `encoding` applies only to files that are not Unicode, so that one run can mix both.
 */
export async function decodeText(
  file: InputFile,
  { encoding }: Pick<ReadingPlan, 'encoding'>,
  log: InputLog,
): Promise<string> {
  const { bytes } = file;
  const wide = wideEncoding(bytes);
  if (wide) return tidied(await decodeAs(bytes, wide));
  const refusal = openDocumentAdvice(bytes) ?? byFirstBytes(bytes, NOT_TEXT);
  if (refusal) throw new InputError(refusal, { file: file.name });
  return decodeLines(file, encoding, log);
}
