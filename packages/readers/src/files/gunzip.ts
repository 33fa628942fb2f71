/** Unpacks gzip that comes in pieces. Undefined as soon as it exceeds `most` bytes; throws if it is damaged. */
export async function gunzip(pieces: readonly Uint8Array[], most: number): Promise<Uint8Array | undefined> {
  const { readable, writable } = new DecompressionStream('gzip');
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  // A fault in the data reaches the reader too.
  Promise.all([...pieces.map((piece) => writer.write(piece as BufferSource)), writer.close()]).catch(() => {});
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    chunks.push(next.value);
    if ((size += next.value.length) > most) return undefined;
  }
  const whole = new Uint8Array(size);
  chunks.reduce((at, chunk) => (whole.set(chunk, at), at + chunk.length), 0);
  return whole;
}
