import { NameIndex } from '@splitdiv/core/internal/names';
import type { Boundary } from '@splitdiv/core/internal/problem';
import { counted, InputError, listNames, upTo } from '@splitdiv/core/internal/util';
import type { Diversity, KindParts, Needs } from '../dataset/dataset.js';
import { openSource, type InputFile } from '../files/open.js';
import { pointsFromColumns } from '../geometry/coordinate-columns.js';
import { geographyOf, type Geography, type PlanningUnits } from '../geometry/geography.js';
import { layerKind } from '../layers/sources.js';
import { readOccurrences } from '../occurrences/occurrences.js';
import type { Source } from '../options/options.js';
import { pointsFromNames } from '../reading/cell-names.js';
import { readCostTable } from '../reading/costs.js';
import { columnsByIndex, readKeyed, renumberedColumns, type KeyedTable } from '../reading/keyed-table.js';
import type { Reading } from '../reading/reading.js';
import { joinColumns } from '../reading/unit-columns.js';
import { Records, showPresenceOnly } from '../records/records.js';
import type { Table } from '../tables/table.js';
import { loadMeasure } from '../taxa/measure.js';
import type { Taxa } from '../taxa/taxa.js';
import {
  costsInColumn,
  costsOfAreas,
  readAreaRows,
  warnOfFilteredAreas,
  warnOfLocks,
  type AreaRows,
} from './area-tables.js';
import { Areas } from './areas.js';
import { boundaryOf, readBorders } from './boundary.js';
import { loadHoldings } from './holdings.js';
import { loadMinimumAmounts, sizedHoldings } from './minimum-amounts.js';

/** Every cell of some tables, among which the names of the areas must be. Gathered only if it is asked for. */
function cellsOf(tables: readonly (Table | undefined)[]): () => NameIndex {
  let cells: NameIndex | undefined;
  const gather = (): NameIndex => {
    const index = new NameIndex();
    for (const table of tables) table?.eachRow((row) => row.forEach((cell) => index.add(cell)));
    return index;
  };
  return () => (cells ??= gather());
}

async function reportShapeless(areas: Areas, units: PlanningUnits, records: Records, reading: Reading): Promise<void> {
  const shapeless = areas.names.slice(units.names.length);
  if (shapeless.length === 0) return;
  const total = records.areas.names.length;
  const cause = `the geometry lacks ${shapeless.length} of its ${total} areas`;
  const mismatch = { file: records.file, names: shapeless, known: units.names };
  await reading.reportUnmatched(mismatch, cause, shapeless.length * 2 > total, 'Set --id-property, correct the names');
}

async function loadBoundary(
  table: Table,
  areas: Areas,
  described: KeyedTable | undefined,
  open: boolean,
  reading: Reading,
): Promise<Boundary> {
  const borders = readBorders(table, areas, reading);
  const names = new Set<string>();
  for (const { row, column } of borders) names.add(row).add(column);
  const listed = new NameIndex(described?.names, reading.synonyms);
  await areas.admitNeighbours([...names], listed, table.name, open);
  return boundaryOf(borders, areas, table.name, reading);
}

async function derivedBoundary({ names }: Areas, geography: Geography, { log }: Reading): Promise<Boundary> {
  const { deriveBoundary } = await import('../geometry/derive-boundary.js');
  return deriveBoundary({ names: [...names], geography }, log);
}

async function openCosts(reading: Reading): Promise<{ costTable?: Table; costRaster?: InputFile }> {
  const { options, log } = reading;
  const role = 'costs';
  if (options.costs === undefined) return {};
  if (Array.isArray(options.costs)) return { costTable: await reading.table(options.costs, role) };
  const file = await openSource(options.costs as Source, role, log);
  if (layerKind(file) === 'raster') return { costRaster: file };
  return { costTable: await reading.tableIn(file, role) };
}

/** The inputs of a choice among areas. */
export async function loadAreas(
  diversity: Diversity | undefined,
  taxa: Taxa,
  reading: Reading,
  needs: Needs,
): Promise<KindParts> {
  const { options } = reading;
  const open = async (role: 'areaTable' | 'boundary'): Promise<Table | undefined> =>
    options[role] === undefined ? undefined : reading.table(options[role], role);
  const { costTable, costRaster } = await openCosts(reading);
  const [areaTable, borderTable] = [await open('areaTable'), await open('boundary')];
  const knownAreas = cellsOf([costTable, areaTable, borderTable]);
  const occurrences = await readOccurrences(diversity, { taxa, areas: knownAreas }, reading);
  const isPlaced = occurrences instanceof Records;
  const geometry =
    options.studyArea === undefined || isPlaced
      ? await reading.geometry(isPlaced ? occurrences.areas.names : [])
      : await (await import('../layers/grids.js')).studyGrid(reading);
  const all = isPlaced ? occurrences : await occurrences(geometry);
  const priced =
    costRaster &&
    (await (await import('../layers/cost-raster.js')).rasterCosts(costRaster, all, all.mapped ?? geometry, reading));
  const records = priced?.records ?? all;
  const units = records.mapped ?? geometry;
  const known = new NameIndex(records.areas.names, reading.synonyms);
  const keyedCosts = costTable && readAreaRows(costTable, known, reading, readCostTable);
  const keyedAreas =
    areaTable && readAreaRows(areaTable, known, reading, (table, name) => readKeyed(table, name, undefined, reading));

  const areas = new Areas(units?.names ?? keyedCosts?.names ?? [], reading);
  const indices = areas.admit(records);
  if (units) await reportShapeless(areas, units, records, reading);
  const mayLieOutside = (!units && !keyedCosts) || reading.options.where !== undefined;
  const listed = borderTable && (await loadBoundary(borderTable, areas, keyedAreas, mayLieOutside, reading));
  const count = areas.names.length;
  const holdings = await loadHoldings(records, indices, areas, taxa, reading);

  const matched = async (keyed?: KeyedTable): Promise<AreaRows | undefined> =>
    keyed && { keyed, indices: await reading.match(keyed.names, areas, 'area', keyed.table.name) };
  const [costRows, areaRows] = [await matched(keyedCosts), await matched(keyedAreas)];
  if (areaRows) warnOfFilteredAreas(areaRows, areas, holdings, reading);
  const columnsOf = (rows?: AreaRows) => rows && columnsByIndex(rows.keyed, rows.indices, count, reading);
  const unitColumns = joinColumns(
    {
      geometry: units && renumberedColumns(units.columns, upTo(units.names.length), count),
      occurrences: renumberedColumns(records.columns, indices, count),
      costs: columnsOf(costRows),
      areaTable: columnsOf(areaRows),
    },
    reading,
  );
  warnOfLocks(unitColumns, reading);
  const sized = sizedHoldings(holdings, records, { units: areas.names, unitColumns }, reading);
  const sources = upTo(count).map((area) => (area < (units?.names.length ?? 0) ? area : -1));
  const geography = units && geographyOf(units.geography, sources);
  reading.detail(`${records.file}: ${counted(holdings.items.length, 'occurrence')} in ${counted(count, 'area')}.`);
  if (priced && count > priced.costs.length) {
    const cause = `it can give no cost to areas with no shape: ${listNames(areas.names.slice(priced.costs.length))}.`;
    throw new InputError(`${cause} Add them to --geometry.`, { file: costRaster.name });
  }
  const areCells = geography?.raster !== undefined;
  const costs = priced
    ? { costs: priced.costs }
    : await costsOfAreas(costRows ?? costsInColumn(unitColumns, areas, reading), areas, holdings, areCells, reading);
  return {
    ...costs,
    ...(await loadMeasure(diversity, taxa, reading, { holdings, isPresence: showPresenceOnly(records) })),
    choices: areas,
    holdings: sized,
    minimumAmounts: await loadMinimumAmounts(sized, taxa, reading),
    fileBudget: keyedCosts?.budget,
    boundary:
      listed ?? (geography && needs.needsBoundary ? await derivedBoundary(areas, geography, reading) : undefined),
    unitColumns,
    geography: geography ?? pointsFromColumns(unitColumns) ?? pointsFromNames(areas.names),
  };
}
