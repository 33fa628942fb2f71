import { InputError } from '@splitdiv/core/internal/util';

/** Of a file that is held whole: just under the longest string that Node can hold. */
export const MOST_BYTES = 500e6;

/** Of an archive, or a table of point records, which are never held. */
export const MOST_STREAMED = 200e9;

/** Of a longer file, this much is held to tell what it is. */
export const HEAD_BYTES = 16e6;

/** Records shrink to a fifth or a twentieth when they are packed, and a bomb to a thousandth. */
const MOST_SWELLING = 200;

/** So many packed bytes may unpack to the limit of a file that is held. */
export const SMALLEST_SAFE = MOST_BYTES / MOST_SWELLING;

const inWords = (bytes: number): string => (bytes > 1e9 ? `${bytes / 1e9} GB` : `${bytes / 1e6} MB`);

export const tooLarge = (file: string, most = MOST_BYTES): InputError =>
  new InputError(`it holds more than ${inWords(most)}, which is the limit. Thin it out or split it.`, { file });

export function checkSwelling(file: string, unpacked: number, packed: number): void {
  if (unpacked <= MOST_BYTES || unpacked <= MOST_SWELLING * packed) return;
  const cause = `it unpacks to more than ${inWords(MOST_BYTES)} and to over ${MOST_SWELLING} times its size, as no real data do.`;
  throw new InputError(`${cause} If you trust it, unpack it and name the file inside.`, { file });
}
