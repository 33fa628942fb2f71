import { Float16Array } from '@petamoriken/float16';
import { FORMAT, type Layout } from './layout.js';

export type Samples =
  Uint8Array | Int8Array | Uint16Array | Int16Array | Uint32Array | Int32Array | Float32Array | Float64Array;

type SamplesType = (new (length: number) => Samples) & (new (buffer: ArrayBuffer) => Samples);

export const PREDICTOR = { none: 1, horizontal: 2, float: 3 } as const;

/** The narrowest array that holds the image's values. Whole numbers of 64 bits become doubles. */
export function samplesType({ format, bits }: Layout): SamplesType {
  if (bits === 64) return Float64Array;
  if (format === FORMAT.float) return Float32Array;
  if (format === FORMAT.signed) return bits === 8 ? Int8Array : bits === 16 ? Int16Array : Int32Array;
  return bits <= 8 ? Uint8Array : bits <= 16 ? Uint16Array : Uint32Array;
}

/** An array that holds the image's values and also NaN. */
export const typeWithNaN = (layout: Layout): SamplesType =>
  layout.format === FORMAT.float ? samplesType(layout) : Float64Array;

/** Values that do not fill whole bytes are packed from the highest bit down, whatever the file's byte order. */
function unpackBits(bytes: Uint8Array, { bits, rowBytes }: Layout, rowLength: number, values: Samples): void {
  const powers = Array.from({ length: 8 }, (_, power) => 2 ** power);
  for (let at = 0, row = 0; at < values.length; row++) {
    let [next, held, heldBits] = [row * rowBytes, 0, 0];
    for (const end = at + rowLength; at < end; at++) {
      for (; heldBits < bits; heldBits += 8) held = held * 256 + bytes[next++];
      heldBits -= bits;
      values[at] = Math.floor(held / powers[heldBits]);
      held -= values[at] * powers[heldBits];
    }
  }
}

function reverseEach(bytes: Uint8Array, size: number): void {
  for (let start = 0; start < bytes.length; start += size) {
    for (let low = start, high = start + size - 1; low < high; low++, high--) {
      const byte = bytes[low];
      bytes[low] = bytes[high];
      bytes[high] = byte;
    }
  }
}

/** Turns differences between neighbouring pixels into values. Each is `size` bytes, lowest first. */
function accumulate(bytes: Uint8Array, { rowBytes, blockBands }: Layout, size: number): void {
  const step = blockBands * size;
  for (let row = 0; row < bytes.length; row += rowBytes) {
    for (let start = row + step; start < row + rowBytes; start += size) {
      for (let at = start, carry = 0; at < start + size; at++, carry >>= 8) {
        carry += bytes[at] + bytes[at - step];
        bytes[at] = carry;
      }
    }
  }
}

/** The predictor for floats stores the highest bytes of a row's values first, then the next, and so on. */
function gatherPlanes(bytes: Uint8Array, { rowBytes }: Layout, size: number): void {
  const count = rowBytes / size;
  for (let row = 0; row < bytes.length; row += rowBytes) {
    const planes = bytes.slice(row, row + rowBytes);
    for (let plane = 0; plane < size; plane++) {
      for (let at = 0; at < count; at++) bytes[row + at * size + size - 1 - plane] = planes[plane * count + at];
    }
  }
}

/** The values in `rows` rows of an unpacked block. */
export function samplesOf(block: Uint8Array, layout: Layout, rows: number, predictor: number): Samples {
  const { bits, format, littleEndian, rowBytes, blockWidth, blockBands } = layout;
  if (block.length < rows * rowBytes) throw new RangeError('A block is too short.');
  const Type = samplesType(layout);
  const size = bits / 8;
  const isPacked = ![1, 2, 4, 8].includes(size);
  if (predictor !== PREDICTOR.none && (isPacked || predictor > PREDICTOR.float)) {
    throw new Error('its predictor does not suit its values');
  }
  // GDAL 3.6 itself reads other values from such a file than it wrote.
  if (predictor === PREDICTOR.float && !littleEndian) throw new Error('it is big-endian and uses predictor 3');

  const bytes = new Uint8Array(block.subarray(0, rows * rowBytes));
  // As in GDAL, this also turns round 24-bit values, which are then read as packed bits.
  if (!littleEndian && Number.isInteger(size)) reverseEach(bytes, size);
  if (isPacked) {
    const values = new Type(rows * blockWidth * blockBands);
    unpackBits(bytes, layout, blockWidth * blockBands, values);
    return values;
  }
  if (predictor === PREDICTOR.horizontal) accumulate(bytes, layout, size);
  if (predictor === PREDICTOR.float) {
    accumulate(bytes, layout, 1);
    gatherPlanes(bytes, layout, size);
  }
  if (format === FORMAT.float && bits === 16) return Float32Array.from(new Float16Array(bytes.buffer));
  if (format === FORMAT.float || bits < 64) return new Type(bytes.buffer);
  const wide = format === FORMAT.signed ? new BigInt64Array(bytes.buffer) : new BigUint64Array(bytes.buffer);
  return Float64Array.from(wide, Number);
}
