import { InputError } from '@splitdiv/core/internal/util';
import { strictUtf8 } from '../files/bytes.js';
import type { InputLog } from '../files/input-log.js';
import type { InputFile } from '../files/open.js';
import type { AttributeType } from '../geometry/geography.js';
import type { Feature } from '../geometry/layer.js';
import iconv from 'iconv-lite';

// The shapefile and parsedbf packages round long numeric ids, keep deleted records and lack the DOS code pages.

interface Field {
  readonly name: string;
  readonly type: string;
  readonly offset: number;
  readonly length: number;
  readonly decimals: number;
}

interface Encodings {
  /** The content of the .cpg file. */
  readonly codePage: string;
  /** The user's, for text that is not Unicode. */
  readonly option?: string;
}

const HEADER_BYTES = 32;
const FIELD_BYTES = 32;
const END_OF_FIELDS = 0x0d;
const DELETED = 0x2a;
const LANGUAGE_BYTE = 29;

/** The commonest of dBASE's language driver ids. */
const CODE_PAGES: Readonly<Record<number, string>> = {
  0x01: 'cp437',
  0x02: 'cp850',
  0x03: 'cp1252',
  0x13: 'cp932',
  0x4d: 'cp936',
  0x4e: 'cp949',
  0x4f: 'cp950',
  0x57: 'cp1252',
  0x64: 'cp852',
  0x65: 'cp866',
  0xc8: 'cp1250',
  0xc9: 'cp1251',
  0xca: 'cp1254',
  0xcb: 'cp1253',
};

interface Dbf {
  /** Undefined for a deleted record. */
  readonly records: (Pick<Feature, 'properties' | 'verbatim'> | undefined)[];
  readonly types: Map<string, AttributeType>;
}

const TYPES: Readonly<Record<string, AttributeType>> = { N: 'real', F: 'real', L: 'boolean', D: 'date' };

const typeOf = ({ type, decimals }: Field): AttributeType =>
  type === 'N' && decimals === 0 ? 'integer' : (TYPES[type] ?? 'text');

/** A shapefile's attributes. */
export function readDbf(file: InputFile, encodings: Encodings, log: InputLog): Dbf {
  const { name, bytes } = file;
  const damaged = new InputError('this attribute table is damaged or cut short. Export the shapefile again.', {
    file: name,
  });
  if (bytes.length < HEADER_BYTES) throw damaged;
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  const [count, start, size] = [view.getUint32(4, true), view.getUint16(8, true), view.getUint16(10, true)];
  if (size === 0 || start < HEADER_BYTES || start + count * size > bytes.length) throw damaged;
  const encoding = encodingOf(file, bytes.subarray(start, start + count * size), encodings, log);
  const text = (from: number, length: number): string =>
    iconv
      .decode(bytes.subarray(from, from + length), encoding)
      .split('\0', 1)[0]
      .trim();

  const fields: Field[] = [];
  for (let at = HEADER_BYTES, offset = 1; at + FIELD_BYTES <= start && bytes[at] !== END_OF_FIELDS; at += FIELD_BYTES) {
    fields.push({
      name: text(at, 11),
      type: String.fromCharCode(bytes[at + 11]),
      offset,
      length: bytes[at + 16],
      decimals: bytes[at + 17],
    });
    offset += bytes[at + 16];
    if (offset > size) throw damaged;
  }
  const dates = fields.filter(({ type }) => type === 'D').map((field) => field.name);
  const records = Array.from({ length: count }, (_, record) => {
    const at = start + record * size;
    if (bytes[at] === DELETED) return undefined;
    const properties = new Map(
      fields.map((field) => [field.name, tidy(text(at + field.offset, field.length), field.type)]),
    );
    const verbatim = dates.flatMap((date) => {
      const parts = /^(\d{4})(\d\d)(\d\d)$/.exec(properties.get(date) ?? '');
      return parts ? [[date, parts.slice(1).join('-')] as const] : [];
    });
    return { properties, verbatim: verbatim.length > 0 ? new Map(verbatim) : undefined };
  });
  return { records, types: new Map(fields.map((field) => [field.name, typeOf(field)])) };
}

function encodingOf(file: InputFile, records: Uint8Array, { codePage, option }: Encodings, log: InputLog): string {
  const stated: string = codePage
    .trim()
    .replace(/^ANSI\s*/i, '')
    .replace(/^8859-?/, 'iso8859')
    .replace(/^65001$/, 'utf8');
  if (stated !== '' && iconv.encodingExists(stated)) return stated;
  if (strictUtf8(records) !== undefined) return 'utf8';
  const declared: string | undefined = option ?? CODE_PAGES[file.bytes[LANGUAGE_BYTE]];
  if (!declared) {
    log.warnings.push(
      `${file.name} names no encoding and was read as windows-1252. If names look wrong, set --encoding.`,
    );
  }
  return declared ?? 'cp1252';
}

/** Numbers lose their padding, so that a real-valued id `12.000` is `12`; asterisks stand for no value. */
function tidy(value: string, type: string): string {
  if (type === 'L') return /^[TY]/i.test(value) ? 'true' : /^[FN]/i.test(value) ? 'false' : '';
  if (type === 'D' && value === '00000000') return '';
  if (type !== 'N' && type !== 'F') return value;
  if (value.startsWith('*')) return '';
  return /^-?\d+(\.0*)?$/.test(value) ? value.replace(/\..*/, '') : value && String(Number(value));
}
