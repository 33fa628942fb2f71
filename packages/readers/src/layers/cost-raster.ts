import { counted, InputError, LARGEST, listNames, quoted, toDigits } from '@splitdiv/core/internal/util';
import type { InputFile } from '../files/open.js';
import type { PlanningUnits } from '../geometry/geography.js';
import { Overlay } from '../overlay/overlay.js';
import { openRaster } from '../rasters/read-raster.js';
import type { Reading } from '../reading/reading.js';
import type { Records } from '../records/records.js';
import { keepUnits } from './kept-units.js';
import { checkOneBand, eachZone } from './zonal.js';

/** A unit with data under less of it than this is reported. */
const NEARLY_ALL = 0.99;

/** The cost of each unit that has one, in their order, and the records without the other units. */
export async function rasterCosts(
  source: InputFile,
  records: Records,
  units: PlanningUnits | undefined,
  reading: Reading,
): Promise<{ records: Records; costs: Float64Array }> {
  const { options, log } = reading;
  const file = source.name;
  if (options.costColumn !== undefined)
    throw new InputError('this raster gives the costs. Leave out --cost-column.', { file });
  if (!units) throw new InputError('a raster of costs needs areas with shapes. Give them as --geometry.', { file });
  const raster = await openRaster(source, 'costs', log);
  checkOneBand(raster, '--costs');
  const costs = new Float64Array(units.names.length).fill(NaN);
  const partial: string[] = [];
  await eachZone(raster, new Overlay(units, log), reading, Number, ({ unit, sums: [sum], size, known }) => {
    if (sum > LARGEST)
      throw new InputError(`the cost of ${quoted(units.names[unit])} is too large. Use a larger unit.`, { file });
    costs[unit] = toDigits(sum, 12);
    if (known < NEARLY_ALL * size) partial.push(units.names[unit]);
  });
  const hasCost = (unit: number): boolean => !Number.isNaN(costs[unit]);
  const costless = units.names.filter((_, unit) => !hasCost(unit));
  if (costless.length === costs.length)
    throw new InputError('no area lies on its data. Check the coordinate system of each.', { file });
  reading.note(
    `${file}: an area's cost is the sum of its pixels, each weighted by the share that it covers. A value is the cost of a whole pixel, not of a hectare.`,
  );
  if (partial.length > 0)
    reading.warn(
      `${file}: only a part has data, and is paid for, in ${counted(partial.length, 'area')}: ${listNames(partial)}.`,
    );
  if (costless.length > 0) {
    reading.warn(
      `${file}: left out ${costless.length} of ${counted(costs.length, 'area')} for having no cost: ${listNames(costless)}. ` +
        'What lives there counts towards no total or target. To keep an area, such as a park, give it a cost, even 0.',
    );
  }
  return { records: keepUnits(records, units, hasCost, reading), costs: costs.filter((_, unit) => hasCost(unit)) };
}
