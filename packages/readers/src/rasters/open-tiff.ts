import { fromArrayBuffer, type GeoTIFF, type GeoTIFFImage } from 'geotiff';
import type { GeoTags } from '../geometry/geography.js';
import { hasPlainBlocks } from '../tiff/blocks.js';
import { openImage, type Image } from '../tiff/image.js';
import { layoutOf } from '../tiff/layout.js';
import { GEO_TAGS } from './grid.js';

/** A TIFF's first image. Its functions, like `openTiff`, throw plain errors on a file that they cannot read. */
export interface Tiff extends Image {
  readonly noData?: number;
  readonly alphaBands: readonly number[];
  readonly hasPlainBlocks: boolean;
  /** The mask inside the file, which is 0 where there is no data. */
  readonly mask?: Image;
  readonly metadata: string;
  readonly tags: GeoTags;
  readonly geoKeys: Readonly<Record<string, unknown>>;
}

const MASK = 4;
const MOST_IMAGES = 64;

/** Infinity is `inf`, or `1.#INF` in files from Windows. */
export const noDataOf = (text: string): number | undefined =>
  text.trim() === '' ? undefined : Number(text.replace(/(1\.#)?inf.*/i, 'Infinity'));

export async function openTiff(bytes: Uint8Array): Promise<Tiff> {
  const tiff = await fromArrayBuffer(new Uint8Array(bytes).buffer);
  // Arrays that are loaded later are misread in big-endian files.
  tiff.parser.eager = true;
  const image = await tiff.getImage();
  const layout = await layoutOf(image);
  const mask = await maskOf(tiff);
  const noData = noDataOf(await textTag(image, 'GDAL_NODATA'));
  return {
    ...(await openImage(bytes, layout, noData)),
    noData,
    alphaBands: layout.alphaBands,
    hasPlainBlocks: hasPlainBlocks(layout),
    mask: mask && (await openImage(bytes, await layoutOf(mask))),
    metadata: await textTag(image, 'GDAL_METADATA'),
    tags: geoTagsOf(image),
    geoKeys: image.getGeoKeys() ?? {},
  };
}

async function maskOf(tiff: GeoTIFF): Promise<GeoTIFFImage | undefined> {
  let image = await tiff.getImage();
  for (let index = 1; index < MOST_IMAGES && image.fileDirectory.nextIFDByteOffset !== 0; index++) {
    image = await tiff.getImage(index);
    const kind = image.fileDirectory.getValue('NewSubfileType') ?? 0;
    if (kind === 0) throw new Error('it has several pages where one image with several bands is needed');
    if (kind === MASK) return image;
  }
  return undefined;
}

async function textTag(image: GeoTIFFImage, tag: 'GDAL_NODATA' | 'GDAL_METADATA'): Promise<string> {
  const value: unknown = await image.fileDirectory.loadValue(tag);
  return typeof value === 'string' ? value.replaceAll('\0', '').trim() : '';
}

function geoTagsOf({ fileDirectory }: GeoTIFFImage): GeoTags {
  const entries = Object.values(GEO_TAGS)
    .filter((tag) => fileDirectory.hasTag(tag))
    .map((tag): [number, GeoTags[number]] => {
      const value = fileDirectory.getValue(tag) as string | number | ArrayLike<number>;
      return [tag, typeof value === 'string' ? value : typeof value === 'number' ? [value] : Array.from(value)];
    });
  return Object.fromEntries(entries);
}
