import { GEO_TAGS, joined, type RasterGrid } from '@splitdiv/readers/internal/gis';
import { zlibSync } from 'fflate';

// The geotiff package's writer neither compresses nor takes GDAL's tag for the names of bands.

/** All the bands of a file have one of these. `format` is TIFF's code for it. */
export const SAMPLES = {
  bytes: { Values: Uint8Array, format: 1, noData: 255 },
  reals: { Values: Float32Array, format: 3, noData: NaN },
} as const;

export type Samples = (typeof SAMPLES)[keyof typeof SAMPLES];

export interface Band {
  readonly description: string;
  /** Row by row. */
  readonly values: Uint8Array | Float32Array;
}

interface Field {
  readonly type: number;
  readonly count: number;
  readonly bytes: Uint8Array;
}

const HEADER_BYTES = 8;
const ENTRY_BYTES = 12;

function numbers(type: number, size: number, set: 'setUint16' | 'setUint32' | 'setFloat32' | 'setFloat64') {
  return (values: ArrayLike<number>): Field => {
    const view = new DataView(new ArrayBuffer(values.length * size));
    for (let at = 0; at < values.length; at++) view[set](at * size, values[at], true);
    return { type, count: values.length, bytes: new Uint8Array(view.buffer) };
  };
}

const shorts = numbers(3, 2, 'setUint16');
const longs = numbers(4, 4, 'setUint32');
const floats = numbers(11, 4, 'setFloat32');
const doubles = numbers(12, 8, 'setFloat64');

function text(value: string): Field {
  const bytes = new TextEncoder().encode(value.endsWith('\0') ? value : `${value}\0`);
  return { type: 2, count: bytes.length, bytes };
}

/** A little-endian GeoTIFF, with one compressed strip a band. */
export function encodeTiff(grid: RasterGrid, samples: Samples, bands: Iterable<Band>): Uint8Array {
  const chunks: Uint8Array[] = [];
  let size = HEADER_BYTES;
  const append = (bytes: Uint8Array): number => {
    const offset = size;
    // Offsets must be even.
    chunks.push(bytes, new Uint8Array(bytes.length % 2));
    size += bytes.length + (bytes.length % 2);
    return offset;
  };
  const strips = Array.from(bands, ({ description, values }): Strip => {
    const packed = zlibSync(values instanceof Float32Array ? floats(values).bytes : values);
    return { description, offset: append(packed), length: packed.length };
  });
  const fields = fieldsOf(grid, samples, strips);
  const directory = new Uint8Array(2 + fields.length * ENTRY_BYTES + 4);
  directory.set(shorts([fields.length]).bytes);
  fields.forEach(([tag, { type, count, bytes }], index) => {
    const value = bytes.length <= 4 ? bytes : longs([append(bytes)]).bytes;
    directory.set(joined([shorts([tag, type]).bytes, longs([count]).bytes, value]), 2 + index * ENTRY_BYTES);
  });
  return joined([text('II*').bytes, longs([size]).bytes, ...chunks, directory]);
}

interface Strip {
  readonly description: string;
  readonly offset: number;
  readonly length: number;
}

/** In the rising order of tags that TIFF requires. */
function fieldsOf(
  { width, height, tags }: RasterGrid,
  { Values, format, noData }: Samples,
  strips: readonly Strip[],
): [number, Field][] {
  const items = strips.map(({ description }, sample) => {
    const safe = description.replace(/[<>&"]/g, ' ');
    return `<Item name="DESCRIPTION" sample="${sample}" role="description">${safe}</Item>`;
  });
  const fields: [number, Field][] = [
    [256, longs([width])],
    [257, longs([height])],
    [258, shorts(strips.map(() => 8 * Values.BYTES_PER_ELEMENT))], // bits a sample
    [259, shorts([8])], // deflate
    [262, shorts([1])], // grey scale
    [273, longs(strips.map((strip) => strip.offset))],
    [277, shorts([strips.length])],
    [278, longs([height])], // rows a strip
    [279, longs(strips.map((strip) => strip.length))],
    [284, shorts([strips.length > 1 ? 2 : 1])], // band after band
    [338, shorts(strips.slice(1).map(() => 0))], // the further bands are not transparency
    [339, shorts(format === 1 ? [] : strips.map(() => format))], // whole numbers are the default
    ...Object.entries(tags).map(([tag, value]): [number, Field] => [
      Number(tag),
      typeof value === 'string' ? text(value) : Number(tag) === GEO_TAGS.keys ? shorts(value) : doubles(value),
    ]),
    [42112, text(`<GDALMetadata>${items.join('')}</GDALMetadata>`)],
    [42113, text(String(noData).toLowerCase())],
  ];
  return fields.filter(([, field]) => field.count > 0);
}
