import { counted, InputError, listNames } from '@splitdiv/core/internal/util';
import type { InputLog } from '../files/input-log.js';
import { decodeEntities } from '../files/xml-entities.js';
import { noDataOf, type Tiff } from './open-tiff.js';

export interface Band {
  /** Empty when the band has no description. */
  readonly name: string;
  /** The amount is the stored value times `scale`, plus `offset`. */
  readonly scale: number;
  readonly offset: number;
  /** The stored value that marks missing data, beside NaN. */
  readonly noData?: number;
  /** A cell has no data when every band holds its value of this kind. */
  readonly jointNoData?: number;
  /** Whether the file calls it an alpha band. */
  readonly isAlpha: boolean;
}

/** An .aux.xml file adds the bytes of a value that its digits do not give exactly. */
function exactText(attributes: string, text: string): string {
  const bytes = /le_hex_equiv="([\da-f]{16})"/i.exec(attributes)?.[1].match(/../g);
  if (!bytes) return text;
  return String(new DataView(Uint8Array.from(bytes, (byte) => parseInt(byte, 16)).buffer).getFloat64(0, true));
}

/** From the XML that GDAL keeps in the TIFF, and from its .aux.xml file if there is one. */
export function bandsOf({ bandCount, metadata, noData, alphaBands }: Tiff, auxiliary: string): Band[] {
  const joint = /"NODATA_VALUES"[^<>]*>([^<]*)</
    .exec(auxiliary + metadata)?.[1]
    .trim()
    .split(/\s+/);
  const bands = Array.from({ length: bandCount }, (_, index) => ({
    name: '',
    scale: 1,
    offset: 0,
    noData,
    jointNoData: joint?.length === bandCount ? noDataOf(joint[index]) : undefined,
    isAlpha: alphaBands.includes(index),
  }));
  const set = (index: number, role: string, text: string): void => {
    if (!(index in bands)) return;
    if (role === 'description') bands[index].name = text.trim();
    else if (role === 'nodatavalue') bands[index].noData = noDataOf(text);
    else if (role === 'colorinterp') bands[index].isAlpha = /alpha/i.test(text);
    else if (role === 'scale' || role === 'offset') bands[index][role] = Number(text);
  };
  for (const [, attributes, text] of metadata.matchAll(/<Item\b([^<>]*)>([^<]*)</g)) {
    const role = /\bname="(\w+)"/.exec(attributes)?.[1] ?? '';
    // GDAL escapes these values twice.
    set(Number(/\bsample="(\d+)"/.exec(attributes)?.[1]), role.toLowerCase(), decodeEntities(decodeEntities(text)));
  }
  for (const element of auxiliary.split('<PAMRasterBand').slice(1)) {
    const band = Number(/\bband=["'](\d+)/.exec(element)?.[1]);
    const settings = element.matchAll(/<(Description|Scale|Offset|NoDataValue|ColorInterp)\b([^<>]*)>([^<]*)</g);
    for (const [, role, attributes, text] of settings) {
      set(band - 1, role.toLowerCase(), exactText(attributes, decodeEntities(text)));
    }
  }
  return bands;
}

/** A taxon for each band but `alpha`. A band with no description is called by its number. */
export function taxaOf(bands: readonly Band[], alpha: number, file: string, log: InputLog): string[] {
  const taxa = bands.map(({ name }, index) => name || `band_${index + 1}`);
  const unnamed = taxa.filter((_, index) => bands[index].name === '' && index !== alpha);
  if (unnamed.length > 0) {
    log.warnings.push(
      `${file} has no description for ${counted(unnamed.length, 'band')}, read as ${listNames(unnamed, 3)}. ` +
        'Use --rename to say which taxon each is.',
    );
  }
  const seen = new Set<string>();
  const repeat = taxa.findIndex((taxon) => seen.size === seen.add(taxon).size);
  if (repeat >= 0) {
    const cause = `bands ${taxa.indexOf(taxa[repeat]) + 1} and ${repeat + 1} are both called "${taxa[repeat]}".`;
    throw new InputError(`${cause} Give each taxon one band.`, { file });
  }
  return taxa.filter((_, index) => index !== alpha);
}

/**
 * The short decimal that a 32-bit float stands for, if there is one. As stored, 0.7 is 0.69999999,
 * and would miss a threshold of 0.7.
 */
export function decimalOfFloat32(value: number): number {
  const places = 5 - Math.floor(Math.log10(Math.abs(value)));
  if (!(places >= 0 && places < POWERS_OF_TEN.length - 1)) return value;
  for (let more = 0; more < 2; more++) {
    const rounded = Math.round(value * POWERS_OF_TEN[places + more]) / POWERS_OF_TEN[places + more];
    if (Math.fround(rounded) === value) return rounded;
  }
  return value;
}

const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
