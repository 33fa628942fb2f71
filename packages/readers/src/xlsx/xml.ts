import { Parser } from 'saxen';
import { decodeEntities } from '../files/xml-entities.js';

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Names come without their namespace prefix. */
export interface XmlVisitor {
  open?(name: string, attributes: () => Attributes): void;
  text?(text: string): void;
  close?(name: string): void;
  /** Asked now and then; `true` ends the reading. */
  done?(): boolean;
}

const CHUNK_BYTES = 1 << 16;

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

/** Reads XML piece by piece, and builds no tree. */
export function visitXml(bytes: Uint8Array, visitor: XmlVisitor): void {
  const parser = new Parser()
    .on('openTag', (name, attributes) => visitor.open?.(localName(name), () => attributes() || {}))
    .on('closeTag', (name) => visitor.close?.(localName(name)))
    .on('text', (text) => visitor.text?.(decodeEntities(text)))
    .on('cdata', (text) => visitor.text?.(text))
    .on('error', () => {
      throw new Error('its XML is damaged');
    });
  const decoder = new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8');
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
    parser.write(decoder.decode(bytes.subarray(at, at + CHUNK_BYTES), { stream: true }));
    if (visitor.done?.()) return;
  }
  parser.end();
}

/** The attributes of each element called `name`, or only of those inside a `parent`. */
export function elements(bytes: Uint8Array, name: string, parent?: string): Attributes[] {
  const found: Attributes[] = [];
  let inside = parent === undefined;
  visitXml(bytes, {
    open(tag, attributes) {
      inside ||= tag === parent;
      if (!inside || tag !== name) return;
      const pairs = Object.entries(attributes()).map(([key, value = '']) => [localName(key), decodeEntities(value)]);
      found.push(Object.fromEntries(pairs) as Attributes);
    },
    close: (tag) => void (inside &&= tag !== parent),
  });
  return found;
}
