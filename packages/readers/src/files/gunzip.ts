import { InputError } from '@splitdiv/core/internal/util';
import type { Content } from './content.js';
import { checkSwelling, SMALLEST_SAFE } from './limits.js';

/** Little is fed at a time, since a browser unpacks all that it is given at once. */
const FED_BYTES = 2 ** 16;

/** Unpacks gzip as it comes. `damaged` makes the error for a fault in the data. */
export async function* gunzip(
  pieces: AsyncIterable<Uint8Array>,
  file: string,
  damaged: (detail: string) => InputError,
): AsyncGenerator<Uint8Array> {
  const { readable, writable } = new DecompressionStream('gzip');
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  let [packed, unpacked] = [0, 0];
  let unread: InputError | undefined;
  const feed = async (): Promise<void> => {
    for await (const piece of pieces) {
      for (let at = 0; at < piece.length; at += FED_BYTES) {
        const part = piece.subarray(at, at + FED_BYTES);
        packed += part.length;
        await writer.write(part as BufferSource);
      }
    }
    await writer.close();
  };
  // Every fault reaches the reader.
  feed()
    .catch((error: Error) => {
      if (error instanceof InputError) unread = error;
      return writer.abort(error);
    })
    .catch(() => {});
  const next = () =>
    reader.read().catch((error: Error) => {
      throw unread ?? damaged(((error.cause ?? error) as Error).message);
    });
  try {
    for (let piece = await next(); !piece.done; piece = await next()) {
      checkSwelling(file, (unpacked += piece.value.length), packed);
      yield piece.value;
    }
  } finally {
    await reader.cancel().catch(() => {});
  }
}

export const gunzipped = (content: Content, file: string): Content => ({
  pieces: (onShare) =>
    gunzip(
      content.pieces(onShare),
      file,
      (detail) =>
        new InputError(`this gzip file is damaged or cut short (${detail}). Copy or pack it again.`, { file }),
    ),
});

/** Gzip states no size. Unpacking its start shows a bomb far sooner than parsing it would. */
export async function checkStart(content: Content, file: string): Promise<void> {
  let packed = 0;
  async function* counted(): AsyncGenerator<Uint8Array> {
    for await (const piece of content.pieces()) {
      yield piece;
      packed += piece.length;
    }
  }
  const unpacking = gunzipped({ pieces: counted }, file).pieces()[Symbol.asyncIterator]();
  while (!(await unpacking.next()).done) if (packed > SMALLEST_SAFE) await unpacking.return?.();
}
