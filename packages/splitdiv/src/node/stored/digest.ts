import { createHash } from 'node:crypto';

const known = new WeakMap<object, string>();

function partsOf(value: object): unknown[] {
  if (Array.isArray(value)) return value;
  if (value instanceof Map || value instanceof Set) return [...value];
  const fields = Object.entries(value).filter(([, field]) => field !== undefined);
  return fields.sort(([a], [b]) => (a < b ? -1 : 1)).flat();
}

/** A hash of plain data that is never changed, typed arrays included. Problems share their large parts, which are hashed once. */
export function digestOf(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value !== 'object' || value === null) return String(value);
  let digest = known.get(value);
  if (digest) return digest;
  const hash = createHash('sha256').update(value.constructor.name);
  if (ArrayBuffer.isView(value)) hash.update(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
  else hash.update(partsOf(value).map(digestOf).join());
  known.set(value, (digest = hash.digest('hex')));
  return digest;
}
