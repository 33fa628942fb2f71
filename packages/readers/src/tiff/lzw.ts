// The geotiff package's LZW decoder can loop until memory runs out on a damaged block, so this one replaces it.

const CLEAR = 256;
const END = 257;
const FIRST_FREE = 258;
const TABLE_SIZE = 4096;

/** Decodes one block of TIFF's LZW into at most `size` bytes. */
export function decodeLzw(input: Uint8Array, size: number): Uint8Array {
  const output = new Uint8Array(size);
  // Every table entry is a run of bytes that has already been written.
  const [starts, lengths] = [new Int32Array(TABLE_SIZE), new Int32Array(TABLE_SIZE)];
  let [written, free, width, previous] = [0, FIRST_FREE, 9, -1];
  for (let bit = 0; bit + width <= input.length * 8 && written < size;) {
    const at = Math.floor(bit / 8);
    const code =
      (((input[at] << 16) | (input[at + 1] << 8) | input[at + 2]) >> (24 - width - (bit % 8))) & ((1 << width) - 1);
    bit += width;
    if (code === END) break;
    if (code === CLEAR) {
      [free, width, previous] = [FIRST_FREE, 9, -1];
      continue;
    }
    if (previous >= 0 && free < TABLE_SIZE) {
      starts[free] = previous;
      lengths[free++] = written - previous + 1;
      if (free + 1 === 1 << width && width < 12) width++;
    }
    if (code >= free) throw new Error('a compressed block is corrupt');
    previous = written;
    if (code < CLEAR) output[written++] = code;
    else for (let from = starts[code], end = from + lengths[code]; from < end; from++) output[written++] = output[from];
  }
  return written < size ? output.slice(0, written) : output;
}
