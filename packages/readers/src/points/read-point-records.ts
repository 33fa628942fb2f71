import { counted, InputError, listNames, toDigits, type WeightedLists } from '@splitdiv/core/internal/util';
import { markOnceMisread, type InputLog } from '../files/input-log.js';
import type { MappedOccurrences, PlanningUnits } from '../geometry/geography.js';
import { boxOf, outlineCorners, type Box } from '../geometry/rings.js';
import { eitherChance } from '../records/chances.js';
import { detached, type Table } from '../tables/table.js';
import { boxAroundAll, gridBins, shapeBins, type Bins, type GridOptions, type Whereabouts } from './bins.js';
import { PairSums } from './pair-sums.js';
import { openPointTable, type RecordColumnOptions } from './point-table.js';
import { Extent, surveyOf, type Survey } from './survey.js';

export interface PointRecordOptions extends RecordColumnOptions, GridOptions {
  readonly units?: PlanningUnits;
}

const MOST_PAIRS = 100e6;
const MOST_TAXA = 5e6;

/**
 * Bins point records into planning units or the cells of a grid, and reports every record that is left out. No record is
 * kept, so memory grows only with the pairs of a unit and a taxon.
 */
export async function readPointRecords(
  table: Table,
  options: PointRecordOptions,
  log: InputLog,
): Promise<MappedOccurrences> {
  const file = table.name;
  const binsFor = binning(options, file);
  const points = await openPointTable(table, options, log);
  const { leftOut, lonLat } = points;
  let survey: Survey | undefined;
  const boxes: Whereabouts['boxes'] = async (move) => (survey ??= await surveyOf(points, move)).boxes;
  const bins = await binsFor({ file, lonLat, crs: table.layer?.crs, boxes });
  if (points.hasAmounts) await boxes();

  const taxa = new Map<string, number>();
  const sums = new PairSums(options.probabilities ? eitherChance : (one, other) => one + other);
  const extent = new Extent();
  let [outside, firstOutside] = [0, 0];
  const usable = await points.read((name, x, y, amount, line) => {
    let taxon = taxa.get(name);
    if (taxon === undefined) taxa.set(detached(name), (taxon = taxa.size));
    const found = bins.binsAt(x, y);
    if (found.length === 0) {
      if (outside++ === 0) firstOutside = line;
      extent.add(x, y);
    }
    for (const bin of found) sums.add(bin, taxon, survey?.meanings.get(amount) ?? amount);
    if (sums.bin.length > MOST_PAIRS || taxa.size > MOST_TAXA) throw tooMany(taxa.size > MOST_TAXA, file);
  });
  if (survey?.cover) log.notes.push(`${file}: ${survey.cover}.`);
  if (points.hasAmounts && (options.amountColumn === undefined || survey?.cover)) markOnceMisread(log, file);
  if (usable === 0) {
    throw new InputError(`it has no usable record${leftOut.count > 0 ? `: ${leftOut.toString()}` : ''}.`, { file });
  }
  const { units, unitOf } = bins.settle();
  if (outside === usable) throw noneInside(boxAroundAll(extent.boxes), units, file);
  const total = usable + leftOut.count;
  if (outside > 0) leftOut.add('outside every unit', firstOutside, outside);
  leftOut.report(file, total, log);
  const isHeld = new Uint8Array(taxa.size);
  for (let pair = 0; pair < sums.bin.length; pair++) isHeld[sums.taxon.data[pair]] = 1;
  const [lost, kept] = [0, 1].map((mark) => [...taxa.keys()].filter((_, taxon) => isHeld[taxon] === mark));
  if (lost.length > 0)
    log.warnings.push(`${file}: no unit has a record of ${counted(lost.length, 'taxon', 'taxa')}: ${listNames(lost)}.`);
  return { units, taxa: kept, holdings: byUnit(sums, units.names.length, unitOf, isHeld) };
}

function binning(options: PointRecordOptions, file: string): (records: Whereabouts) => Promise<Bins> {
  const { grid, units } = options;
  if (units) return (records) => shapeBins(records, units);
  if (grid !== undefined) return (records) => gridBins(records, options);
  const remedy = 'Bin them into areas with --grid (such as --grid 0.25) or --geometry.';
  throw new InputError(`these are point records. ${remedy}`, { file });
}

/** The taxa are numbered among those that are held. */
function byUnit(sums: PairSums, count: number, unitOf: (bin: number) => number, isHeld: Uint8Array): WeightedLists {
  const size = sums.bin.length;
  let held = 0;
  const numbers = Int32Array.from(isHeld, (mark) => (held += mark) - 1);
  const start = new Int32Array(count + 1);
  for (let pair = 0; pair < size; pair++) start[unitOf(sums.bin.data[pair]) + 1]++;
  for (let unit = 0; unit < count; unit++) start[unit + 1] += start[unit];
  const [next, items, values] = [start.slice(), new Int32Array(size), new Float64Array(size)];
  for (let pair = 0; pair < size; pair++) {
    const [at, sum] = [next[unitOf(sums.bin.data[pair])]++, sums.amount.data[pair]];
    items[at] = numbers[sums.taxon.data[pair]];
    // Rounded, so that 0.7 + 0.1 reaches a threshold of 0.8.
    values[at] = Number.isInteger(sum) ? sum : toDigits(sum, 14);
  }
  return { start, items, values };
}

function tooMany(areTaxa: boolean, file: string): InputError {
  const cause = areTaxa
    ? `it names more than ${counted(MOST_TAXA, 'taxon', 'taxa')}. Check --taxon-column.`
    : `it gives more than ${counted(MOST_PAIRS, 'pair')} of a taxon and an area. Use larger areas, or choose rows with --where.`;
  return new InputError(cause, { file });
}

function noneInside(records: Box, { geography }: PlanningUnits, file: string): InputError {
  const span = (box: Box): string => {
    const [west, south, east, north] = box.map((value) => toDigits(value, 7));
    return `x ${west} to ${east}, y ${south} to ${north}`;
  };
  return new InputError(
    `no record lies in a planning unit. The records span ${span(records)}, and the units ` +
      `${span(boxOf(outlineCorners(geography.shapes ?? [])))}. Check for swapped columns or another projection.`,
    { file },
  );
}
