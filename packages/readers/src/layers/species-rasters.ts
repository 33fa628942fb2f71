import { counted, countTaxa, InputError, listNames, toDigits, type Growing } from '@splitdiv/core/internal/util';
import { markOnceMisread, type InputLog } from '../files/input-log.js';
import type { PlanningUnits } from '../geometry/geography.js';
import { Overlay, systemKey } from '../overlay/overlay.js';
import { outlineOfGrid } from '../overlay/pixels.js';
import { looksLikeAsciiGrid } from '../rasters/ascii-grid.js';
import { taxaOf } from '../rasters/bands.js';
import { readCells } from '../rasters/cells.js';
import { cellUnits, openRaster, readRaster, type Raster } from '../rasters/read-raster.js';
import type { Reading } from '../reading/reading.js';
import { checkChance, checkRasterChances } from '../records/chances.js';
import { isBelow, mappedRecords, Records } from '../records/records.js';
import type { Taxa } from '../taxa/taxa.js';
import { gridOver, type Extent } from './grids.js';
import { keepUnits } from './kept-units.js';
import { aside, eachLayer, layerKind, stemOf, type Layers } from './sources.js';
import { eachZone, placeOf } from './zonal.js';

/** What programs call a band that nobody has named. */
const NO_NAME = /^((layer|lyr|band|b|sum|mean|max|prediction|suitability)[ ._]?\d*)?$/i;
const SEASON =
  /[ _.-]+\(?((non|pre|post)?[ _-]?breeding([ _-]migration)?|full|resident|year[ _-]?round|passage|migration|winter(ing)?|summer|spring|autumn|fall)\)?$/i;

/** The bands of several files, whose names can be settled only when all are known. */
class BandNames {
  private readonly bands: { name: string; stem?: string }[] = [];

  constructor(
    private readonly layers: Layers,
    private readonly taxa: Taxa,
  ) {}

  /** Gives the number of the raster's first band. */
  add({ file, descriptions, bands, alpha }: Raster, log: InputLog): number {
    const first = this.bands.length;
    const [stem, isAlone] = [stemOf(file), descriptions.length === 1];
    const { areMany } = this.layers;
    if (isAlone && (areMany || this.taxa.has(stem))) this.bands.push({ name: descriptions[0], stem });
    else {
      for (const [at, name] of taxaOf(bands, alpha, file, log).entries())
        this.bands.push({ name: areMany && descriptions[at] === '' ? `${stem}_${name}` : name });
    }
    return first;
  }

  /** A file of one band is named by its description, unless that says less than the file's own name. */
  all(): string[] {
    const { bands, taxa } = this;
    const areAlike = bands.length > 1 && bands.every(({ name }) => name === bands[0].name);
    const isIdle = (name: string, stem: string): boolean =>
      !taxa.has(name) && (areAlike || NO_NAME.test(name) || taxa.has(stem));
    return bands.map(({ name, stem }) => (stem !== undefined && isIdle(name, stem) ? stem : name));
  }
}

/** Takes the season off each name that the tree has only without it. */
function withoutSeasons(names: readonly string[], file: string, taxa: Taxa, reading: Reading): string[] {
  const plain = names.map((name) => {
    const bare = name.replace(SEASON, '');
    return bare !== name && !taxa.has(name) && taxa.has(bare) ? bare : name;
  });
  const seasonal = names.filter((name, at) => name !== plain[at]);
  if (seasonal.length === 0) return plain;
  markOnceMisread(reading.log, file);
  const count = countTaxa(new Set(plain.filter((name, at) => name !== names[at])).size);
  reading.note(`${file}: read ${counted(seasonal.length, 'band')} as seasons of ${count}: ${listNames(seasonal, 3)}.`);
  return plain;
}

function renumber({ data, length }: Growing<Int32Array>, to: (from: number) => number): void {
  for (let at = 0; at < length; at++) data[at] = to(data[at]);
}

function nameTaxa(records: Records, bands: BandNames, taxa: Taxa, reading: Reading): void {
  const names = bands.all();
  const seen = new Set<string>();
  const repeated = new Set(names.filter((name) => seen.size === seen.add(name).size));
  if (repeated.size > 0)
    reading.warn(`${records.file}: bands of one name were read as one taxon: ${listNames([...repeated])}.`);
  const indices = withoutSeasons(names, records.file, taxa, reading).map((name) => records.taxa.add(name));
  renumber(records.taxon, (band) => indices[band]);
}

function eachRaster(
  layers: Layers,
  into: InputLog,
  reading: Reading,
  visit: (raster: Raster, log: InputLog, stage: string) => Promise<unknown>,
): Promise<void> {
  return eachLayer(layers, into, async (file, log, index) => {
    if (layerKind(file) !== 'raster')
      throw new InputError('this is no raster, as the first file is. Give one kind of map.', { file: file.name });
    const stage = `raster ${index + 1} of ${layers.openers.length}`;
    reading.onProgress?.(stage);
    await visit(await openRaster(file, 'occurrences', log), log, stage);
  });
}

function haveOneGrid(one: Raster, other: Raster): boolean {
  const [corners, others] = [one, other].map(({ grid }) => Array.from(outlineOfGrid(grid)));
  const slack = 1e-3 * Math.hypot(one.grid.transform[1], one.grid.transform[4]);
  return (
    one.grid.width === other.grid.width &&
    one.grid.height === other.grid.height &&
    (!one.stated || !other.stated || systemKey(one.stated) === systemKey(other.stated)) &&
    corners.every((value, at) => Math.abs(value - others[at]) < slack)
  );
}

/** Before the bands of a taxon are added up, so that two poor seasons do not make one good one. */
function applyThreshold({ amount: { data, length } }: Records, { options: { threshold = 0 } }: Reading): void {
  for (let at = 0; at < length; at++) if (isBelow(data[at], threshold)) data[at] = 0;
}

/** Rasters on one grid, whose cells are the areas. */
async function onOwnCells(layers: Layers, taxa: Taxa, reading: Reading): Promise<Records> {
  const [records, bands, withData] = [new Records(layers.name), new BandNames(layers, taxa), new Set<number>()];
  let first: Raster | undefined;
  await eachRaster(layers, reading.log, reading, async (raster, log) => {
    if (!haveOneGrid((first ??= raster), raster)) {
      const remedy = 'Lay them all over --grid (such as --grid 10km) or --geometry.';
      throw new InputError(`its grid or system is not that of ${first.file}. ${remedy}`, { file: raster.file });
    }
    const band = bands.add(raster, log);
    const { pixels, holdings } = await readCells(raster, raster.file);
    pixels.forEach((pixel, cell) => {
      withData.add(pixel);
      for (let at = holdings.start[cell]; at < holdings.start[cell + 1]; at++)
        records.add(pixel, band + holdings.items[at], holdings.values[at]);
    });
  });
  const pixels = [...withData].sort((a, b) => a - b);
  records.mapped = cellUnits({ ...(first as Raster), file: layers.name }, pixels, reading.log);
  const areas = new Map(records.mapped.names.map((name, at) => [pixels[at], records.areas.add(name)]));
  renumber(records.area, (pixel) => areas.get(pixel) ?? -1);
  nameTaxa(records, bands, taxa, reading);
  applyThreshold(records, reading);
  reading.note(`${layers.name}: the ${counted(pixels.length, 'cell')} with data are the areas.`);
  return records;
}

async function extentsOf(layers: Layers, reading: Reading): Promise<Extent[]> {
  const extents = new Map<string, Extent>();
  await eachRaster(layers, aside(reading.log), reading, async (raster, log) => {
    const [place, outline] = [placeOf(raster, log), outlineOfGrid(raster.grid)];
    extents.set(`${systemKey(place.system)} ${Array.from(outline).join()}`, { ...place, shape: [[outline]] });
  });
  return [...extents.values()];
}

/** Rasters on any grids, summed over the units or else over the cells of `grid`. */
async function overUnits(layers: Layers, given: PlanningUnits | undefined, taxa: Taxa, reading: Reading) {
  const { threshold = 0, probabilities } = reading.options;
  const units = given ?? (await gridOver(await extentsOf(layers, reading), reading));
  const [records, bands] = [new Records(layers.name), new BandNames(layers, taxa)];
  const [overlay, hasData] = [new Overlay(units, reading.log), new Uint8Array(units.names.length)];
  let [top, hasFractions] = [0, false];
  await eachRaster(layers, reading.log, reading, (raster, log, stage) => {
    const onProgress = (step: string): void => reading.onProgress?.(`${stage}, ${step}`);
    const first = bands.add(raster, log);
    const valueOf = (amount: number): number => {
      top = Math.max(top, amount);
      hasFractions ||= amount < 1;
      if (probabilities && amount > 1) checkChance(amount, 'a pixel', { file: raster.file });
      // The chances of absence multiply.
      return isBelow(amount, threshold) ? 0 : probabilities ? -Math.log1p(-amount) : amount;
    };
    return eachZone(raster, overlay, { log, onProgress }, valueOf, ({ unit, sums }) => {
      hasData[unit] = 1;
      sums.forEach((sum, band) => {
        if (sum > 0) records.add(unit, first + band, toDigits(probabilities ? -Math.expm1(-sum) : sum, 12));
      });
    });
  });
  const blank = units.names.filter((_, unit) => !hasData[unit]);
  if (blank.length === units.names.length)
    throw new InputError('no area lies on its data. Check the coordinate system of each.', { file: layers.name });
  for (const name of units.names) records.areas.add(name);
  records.mapped = units;
  records.overlaid = { isThresholded: true, scale: top <= 1 && hasFractions ? 1 : undefined };
  nameTaxa(records, bands, taxa, reading);
  const amounts = probabilities ? 'the chance of an occurrence in any of' : 'the sum of';
  reading.note(`${layers.name}: an area's amount is ${amounts} its pixels, each weighted by the share that it covers.`);
  if (!given) return keepUnits(records, units, (unit) => hasData[unit] > 0, reading);
  if (blank.length > 0)
    reading.warn(`${layers.name} has no data for ${counted(blank.length, 'area')}: ${listNames(blank)}.`);
  return records;
}

/** Rasters with a band or a file for each taxon. */
export async function rasterRecords(
  layers: Layers,
  units: PlanningUnits | undefined,
  taxa: Taxa,
  reading: Reading,
): Promise<Records> {
  const { options, log } = reading;
  if (units || options.grid !== undefined) return overUnits(layers, units, taxa, reading);
  const file = layers.areMany ? undefined : await layers.openers[0](log);
  let records: Records;
  if (!file || looksLikeAsciiGrid(file.bytes)) records = await onOwnCells({ ...layers, areMany: true }, taxa, reading);
  else {
    const stack = await readRaster(file, log);
    const names = withoutSeasons(stack.taxa, file.name, taxa, reading);
    records = mappedRecords({ ...stack, taxa: names }, file.name);
    if (names.some((name, band) => name !== stack.taxa[band])) applyThreshold(records, reading);
  }
  if (options.probabilities) checkRasterChances(records);
  return records;
}
