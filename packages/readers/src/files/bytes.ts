/** Whether the bytes at a place are those of a text with one byte a character. */
export const startsWith = (bytes: Uint8Array, signature: string, from = 0): boolean =>
  [...signature].every((character, at) => bytes[from + at] === character.charCodeAt(0));

/** Bytes that are not UTF-8 become U+FFFD. */
export const textOf = (bytes?: Uint8Array): string => new TextDecoder().decode(bytes);

/** Undefined when the bytes are not UTF-8. */
export function strictUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

export const hexOf = (bytes: Uint8Array): string =>
  Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');

export const sha256 = async (bytes: Uint8Array): Promise<string> =>
  hexOf(new Uint8Array(await crypto.subtle.digest('SHA-256', bytes as BufferSource)));
